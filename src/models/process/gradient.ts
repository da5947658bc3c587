import { dot } from "../../math/linear/cholesky.ts";
import { correlationOf } from "../../math/linear/correlations.ts";
import { type Rows, rowProducts } from "../../math/linear/products.ts";
import { inner, scaled } from "../../math/linear/vectors.ts";
import { sum } from "../../math/statistics/arrays.ts";
import { type Axis, type AxisParameters, choiceGap, exponentOf, stretched } from "./kernel.ts";
import type { Process } from "./posterior.ts";

/** For each parameter θ of a process, with C its data's covariance: tr(C⁻¹ ∂C/∂θ), and the vector (∂C/∂θ)·α. */
export interface Slope {
  trace: number;
  image: Float64Array;
}

export type AxisSlopes = Record<keyof AxisParameters, Slope>;

/** By ln s, by the log of the noise's deviation, and for each variable by ln ℓ, logit w, β and artanh γ. */
export function slopesOf(process: Process, isSkewed: boolean): { amplitude: Slope; noise: Slope; axes: AxisSlopes[] } {
  const { kernel, data, signal, alpha, level } = process;
  const { upper } = process.inverseFactors;
  const inverse = rowProducts(upper, upper, "lower").entries;
  const size = alpha.length;
  const rowTraces = new Float64Array(size);
  for (let i = 0; i < size; i++)
    for (let k = 0; k <= i; k++) {
      const part = signal.entries[i * size + k] * inverse[i * size + k];
      rowTraces[i] += part;
      if (k < i) rowTraces[k] += part;
    }
  const fitted = symmetricProduct(signal, alpha);
  const noise = data.shape.map((own) => 2 * level * own);
  return {
    amplitude: { trace: 2 * sum(rowTraces), image: scaled(fitted, 2) },
    noise: {
      trace: sum(noise.map((own, i) => own * inverse[i * size + i])),
      image: noise.map((own, i) => own * alpha[i]),
    },
    axes: kernel.axes.map((axis, j) => {
      const t = data.points[j];
      if (axis.choices) {
        const none = { trace: 0, image: new Float64Array(size) };
        return { ...slopesAlong(axis, t, process, inverse), growth: none, warp: none };
      }
      const moved = isSkewed
        ? symmetricProduct(
            signal,
            alpha.map((value, i) => value * t[i]),
          )
        : t;
      const growth = { trace: 2 * inner(t, rowTraces), image: moved.map((value, i) => value + t[i] * fitted[i]) };
      return { growth, ...slopesAlong(axis, t, process, inverse) };
    }),
  };
}

/** The slopes of one variable's factor, in one pass over the pairs of points. This is where a fit spends its time. */
function slopesAlong(
  axis: Axis,
  t: Float64Array,
  { kernel, signal, alpha }: Process,
  inverse: Float64Array,
): Omit<AxisSlopes, "growth"> {
  const { isSmooth } = kernel;
  const { weight, warp, length } = axis;
  const { entries } = signal;
  const size = t.length;
  const u = stretched(axis, isSmooth, t);
  const drift = t.map(
    (at) => ((1 - at * at) * (1 - warp * warp)) / (1 + warp * at) ** 2 / (length * Math.sqrt(2 * exponentOf(isSmooth))),
  );
  const apart = axis.choices ? choiceGap(axis, isSmooth) : 0;
  const rate = 2 * exponentOf(isSmooth) * weight;
  const [byLength, byWeight, byWarp] = [0, 1, 2].map(() => new Float64Array(size));
  let lengthTrace = 0;
  let weightTrace = 0;
  let warpTrace = 0;
  for (let i = 1; i < size; i++) {
    const own = alpha[i];
    let lengthSum = 0;
    let weightSum = 0;
    let warpSum = 0;
    for (let k = 0, at = i * size; k < i; k++, at++) {
      const gap = apart > 0 && u[i] !== u[k] ? apart : u[i] - u[k];
      const base = 1 / (1 + gap * gap);
      const correlation = correlationOf(base, isSmooth);
      const others = entries[at] / (1 - weight + weight * correlation);
      const steepness = others * rate * correlation * base * gap;
      const ofLength = steepness * gap;
      const ofWeight = others * weight * (1 - weight) * (correlation - 1);
      const ofWarp = steepness * (drift[k] - drift[i]);
      lengthTrace += inverse[at] * ofLength;
      weightTrace += inverse[at] * ofWeight;
      warpTrace += inverse[at] * ofWarp;
      lengthSum += alpha[k] * ofLength;
      weightSum += alpha[k] * ofWeight;
      warpSum += alpha[k] * ofWarp;
      byLength[k] += own * ofLength;
      byWeight[k] += own * ofWeight;
      byWarp[k] += own * ofWarp;
    }
    byLength[i] += lengthSum;
    byWeight[i] += weightSum;
    byWarp[i] += warpSum;
  }
  return {
    length: { trace: 2 * lengthTrace, image: byLength },
    weight: { trace: 2 * weightTrace, image: byWeight },
    warp: { trace: 2 * warpTrace, image: byWarp },
  };
}

/** A·v, for a symmetric A of which the lower triangle is given. */
function symmetricProduct({ entries, length }: Rows, v: Float64Array): Float64Array {
  const product = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    product[i] = dot(entries, i * length, v, 0, i + 1);
    for (let k = 0; k < i; k++) product[k] += entries[i * length + k] * v[i];
  }
  return product;
}
