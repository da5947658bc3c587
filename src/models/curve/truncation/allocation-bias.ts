import { type Domain, fromUnit } from "../../../math/chebyshev/domain.ts";
import { tabulate } from "../../../math/statistics/arrays.ts";
import type { Moments } from "../../../math/statistics/moments.ts";
import type { Noise } from "../../../samples/samples.ts";
import { quote, roughly, type Warning } from "../../../warnings.ts";
import { averageBlocks } from "../bound/blocks.ts";
import { FALSE_ALARM } from "../tuning.ts";

export type Presample = Pick<Moments, "count" | "mean">;

/** What p - f is on average, near t. */
interface Bias {
  t: number;
  size: number;
  deviation: number;
}

/** Fewer nodes than this could not show a bias even if all agreed on it. */
const LEAST_STRETCH = 8;

/**
 * The largest bias that the samples show in node means whose counts followed from a pre-sample of their own. That
 * pre-sample has the share w = m/n of its node's mean, so the bias is the covariance of w and the pre-sample's mean.
 * It is zero for symmetric noise, whose sample variance says nothing of the sign of its sample mean.
 */
export function allocationBias(
  t: Float64Array,
  count: Float64Array,
  presample: Presample,
  fitted: Float64Array,
  noise: Noise,
): Bias | undefined {
  const last = t.length - 1;
  const share = (i: number): number => presample.count[i] / count[i];
  // The neighbours' samples are independent of this node's, so their shares can stand for its expected share.
  const y = tabulate(t.length, (i) => {
    const expected = (share(Math.min(1 + i, 2 * last - 1 - i)) + share(Math.abs(i - 1))) / 2;
    return presample.count[i] > 0 ? (share(i) - expected) * (presample.mean[i] - fitted[i]) : 0;
  });
  // With its own squares for a variance, a sum of symmetric terms has tails no heavier than normal (Efron).
  const terms = { t, y, variance: y.map((term) => term * term) };
  const chance = noise.events ? FALSE_ALARM.bias.withEvents : FALSE_ALARM.bias.plain;
  let worst: Bias | undefined;
  for (let parts = 1; parts <= t.length / LEAST_STRETCH; parts *= 2) {
    const stretches = averageBlocks(terms, Math.ceil(t.length / parts));
    const level = Math.sqrt(2 * Math.log(parts / chance));
    for (const [i, size] of stretches.y.entries()) {
      const deviation = Math.sqrt(stretches.variance[i]);
      if (Math.abs(size) > Math.max(level * deviation, Math.abs(worst?.size ?? 0)))
        worst = { t: stretches.t[i], size, deviation };
    }
  }
  return worst;
}

export function biasWarning({ t, size }: Bias, domain: Domain): Warning {
  return {
    code: "unresolved",
    message:
      `The result is too ${size < 0 ? "low" : "high"} by about ${roughly(Math.abs(size))} around x = ${quote(fromUnit(t, domain), domain)}. ` +
      "The noise has rare events or skew, and this method samples least where its pre-sample happened to miss them. " +
      "Use the adaptive method, which has no such bias. Until then errorBound is only an estimate.",
  };
}
