import type { Points } from "../../math/chebyshev/tensor.ts";
import { clamp, indicesWhere, mean, pick, sum, tabulate } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { nearest } from "../../math/statistics/nearest.ts";
import { KERNEL, POOLING, VARIANCE_DOF } from "./tuning.ts";

/** The noise over the cube. */
export interface PooledNoise {
  /** The variance of one sample at each node, from the other nodes alone: no sample's weight follows from its own value. */
  variance: Float64Array;
  /** How well that is known, as degrees of freedom. Heavy tails and rare events lower it. */
  dof: number;
  at(points: Points): Float64Array;
}

/**
 * Kernel regression of the sample variances s², with weights (1 + Σⱼ(Δtⱼ/wⱼ)²)⁻⁶. The widths wⱼ minimise the leave-one-out
 * loss ln v + s²/v, which is least at v = E s² whatever the tails. It punishes a low v, so rare events are pooled widely.
 */
export function poolNoise(own: Variances, points: Points): PooledNoise {
  const size = own.dof.length;
  if (size > POOLING.mostNodes) return poolInGroups(own, points);
  const weights = own.dof.map((dof) => dof / (1 + dof / KERNEL.mostDof));
  const overall = sum(weights.map((weight, i) => weight * own.variance[i])) / sum(weights) || 0;
  type Smoothed = Record<"variance" | "effectiveNodes", Float64Array>;
  const smooth = (at: Points, widths: number[], self: (k: number) => number): Smoothed => {
    const distance = new Float64Array(size);
    const effectiveNodes = new Float64Array(at[0].length);
    const variance = effectiveNodes.map((_, k) => {
      distance.fill(1);
      for (const [j, t] of points.entries()) {
        const [centre, rate] = [at[j][k], 1 / widths[j] ** 2];
        for (let i = 0; i < size; i++) distance[i] += rate * (t[i] - centre) * (t[i] - centre);
      }
      distance[self(k)] = Infinity;
      let [total, squares, weighted] = [0, 0, 0];
      for (let i = 0; i < size; i++) {
        const square = distance[i] * distance[i];
        const weight = weights[i] / (square * square * square);
        total += weight;
        squares += weight * weight;
        weighted += weight * own.variance[i];
      }
      effectiveNodes[k] = (total * total) / squares || 1;
      return (total > 0 ? weighted / total : overall) + KERNEL.floor * overall;
    });
    return { variance, effectiveNodes };
  };
  if (overall === 0)
    return { variance: new Float64Array(size), dof: VARIANCE_DOF.known, at: ([t]) => new Float64Array(t.length) };

  // The loudest nodes are always checked, since a kernel that is too narrow fails at them.
  const stride = Math.ceil(size / POOLING.validated);
  const isLoud = (i: number): boolean => own.variance[i] > POOLING.outlying * overall;
  const checked = indicesWhere(size, (i) => weights[i] > 0 && (i % stride === 0 || isLoud(i)));
  const places = points.map((t) => pick(t, checked));
  const lossOf = (widths: number[]): number =>
    sum(
      smooth(places, widths, (k) => checked[k]).variance.map((variance, k) => {
        const i = checked[k];
        return weights[i] * (isLoud(i) ? 1 : stride) * (Math.log(variance) + own.variance[i] / variance);
      }),
    );
  const widths = bestWidths(points.length, lossOf);
  const { variance, effectiveNodes } = smooth(points, widths, (k) => k);
  const scatter = sum(weights.map((weight, i) => weight * (own.variance[i] / variance[i] - 1) ** 2)) / sum(weights);
  return {
    variance,
    dof: clamp((2 * mean(effectiveNodes)) / scatter, VARIANCE_DOF.least, VARIANCE_DOF.known),
    at: (at) => smooth(at, widths, () => size).variance,
  };
}

function bestWidths(dimension: number, lossOf: (widths: number[]) => number): number[] {
  let best = { widths: [] as number[], loss: Infinity };
  const improves = (widths: number[]): boolean => {
    const loss = lossOf(widths);
    if (!(loss < best.loss)) return false;
    best = { widths, loss };
    return true;
  };
  for (const width of KERNEL.widths) improves(Array.from({ length: dimension }, () => width));
  for (let j = 0; j < dimension; j++)
    for (const factor of [3, 1 / 2])
      for (let tries = 0; tries < 2 && improves(best.widths.with(j, best.widths[j] * factor)); ) tries++;
  return best.widths;
}

function poolInGroups({ variance, dof }: Variances, points: Points): PooledNoise {
  const centres = points.map((t) => tabulate(POOLING.groups, (k) => t[Math.floor((k * t.length) / POOLING.groups)]));
  const groups = { variance: new Float64Array(POOLING.groups), dof: new Float64Array(POOLING.groups) };
  const groupOf = tabulate(dof.length, (i) => nearest(centres, points, i));
  for (const [i, group] of groupOf.entries()) {
    if (dof[i] === 0) continue;
    groups.dof[group] += dof[i];
    groups.variance[group] += ((variance[i] - groups.variance[group]) * dof[i]) / groups.dof[group];
  }
  const pooled = poolNoise(groups, centres);
  return { ...pooled, variance: pick(pooled.variance, groupOf) };
}
