import FFT from "fft.js";

/** Plans up to this size are kept: together they take a few megabytes. Larger ones last until memory is collected. */
const LARGEST_KEPT_PLAN = 2 ** 16;
const plans = new Map<number, FFT | WeakRef<FFT>>();

/** The plan for a power of two. Building one costs more than a transform with it. */
export function fftPlan(size: number): FFT {
  const known = plans.get(size);
  const plan = (known instanceof WeakRef ? known.deref() : known) ?? new FFT(size);
  plans.set(size, size <= LARGEST_KEPT_PLAN ? plan : new WeakRef(plan));
  return plan;
}
