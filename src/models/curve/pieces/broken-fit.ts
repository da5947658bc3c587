import { dot } from "../../../math/linear/cholesky.ts";
import { scratch } from "../../../math/linear/scratch.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import type { Observations } from "../regression/observations.ts";
import { BREAKS } from "../tuning.ts";

/** A quadratic, plus a step and a change of slope. */
const SHARED_TERMS = 3;
export const BROKEN_TERMS = SHARED_TERMS + 2;
/** A break must explain more than a polynomial with one more term does. */
const SMOOTH_TERMS = BROKEN_TERMS + 1;
/** The nodes that each side of a break has at least. */
export const LEAST_SIDE = 3;

/** The least-squares break before one observation: level + slope·d is added from there on. */
interface Solution {
  misfit: number;
  level: number;
  slope: number;
  /** The step, as small as it can be made within the gap: 0 if the sides meet there. */
  size: number;
}

/** Fits a window of observations with a break in each of its gaps in turn, by running sums. Gap g lies before observation g. */
export class BrokenFits {
  /** χ² for each gap; infinite where a side would be too short. */
  readonly misfits: Float64Array;
  /** The least χ² without a step: that of a polynomial, or of a kink in any gap. */
  continuousMisfit: number;
  readonly bestGap: number;
  private readonly d: Float64Array;
  private readonly roots: Float64Array;
  private readonly basis: Float64Array[] = [];
  private readonly residuals: Float64Array;
  private readonly best: Solution;

  constructor({ t, y, variance }: Observations) {
    const size = t.length;
    const floor = largest(variance) / BREAKS.weightRatio;
    const [d, roots, scaled] = [scratch(size), scratch(size), scratch(size)];
    for (let i = 0; i < size; i++) {
      d[i] = (2 * (t[i] - t[0])) / (t[size - 1] - t[0]) - 1;
      roots[i] = 1 / Math.sqrt(Math.max(variance[i], floor));
      scaled[i] = (y[i] - y[0]) * roots[i];
    }
    [this.d, this.roots] = [d, roots];
    for (let k = 0; k < SMOOTH_TERMS; k++) {
      const [next, before] = [scratch(size), this.basis[k - 1]];
      for (let i = 0; i < size; i++) next[i] = k === 0 ? roots[i] : before[i] * d[i];
      this.remove(0, k, next);
      const norm = Math.sqrt(dot(next, 0, next, 0, size));
      for (let i = 0; i < size; i++) next[i] /= norm;
      this.basis.push(next);
    }
    this.residuals = scratch(size);
    this.residuals.set(this.remove(0, SHARED_TERMS, scaled));
    const smooth = this.remove(SHARED_TERMS, SMOOTH_TERMS, scaled);
    this.continuousMisfit = dot(smooth, 0, smooth, 0, size);
    this.misfits = scratch(size).fill(Number.POSITIVE_INFINITY);
    [this.bestGap, this.best] = this.scan();
  }

  get size(): number {
    return this.best.size;
  }

  /** The mean residual of the `count` observations on one side of the best break, and its variance. */
  residualsBeside(): (side: -1 | 1, count: number) => { mean: number; variance: number } {
    const { bestGap, best, roots, d } = this;
    const left = scratch(d.length);
    for (let i = bestGap; i < d.length; i++) left[i] = roots[i] * (best.level + best.slope * d[i]);
    this.remove(0, SHARED_TERMS, left);
    for (let i = 0; i < d.length; i++) left[i] = this.residuals[i] - left[i];
    return (side, count) => {
      const from = side < 0 ? bestGap - count : bestGap;
      const weight = dot(roots, from, roots, from, count);
      return { mean: dot(left, from, roots, from, count) / weight, variance: 1 / weight };
    };
  }

  /** Takes the polynomials from degree `from` up to `to` out of a vector, in place. */
  private remove(from: number, to: number, vector: Float64Array): Float64Array {
    for (let k = from; k < to; k++) {
      const polynomial = this.basis[k];
      const component = dot(vector, 0, polynomial, 0, vector.length);
      for (let i = 0; i < vector.length; i++) vector[i] -= component * polynomial[i];
    }
    return vector;
  }

  private scan(): [gap: number, Solution] {
    const { d, roots, residuals, basis, misfits } = this;
    const plainMisfit = dot(residuals, 0, residuals, 0, d.length);
    // Nodes that all but coincide cannot tell a slope.
    const ridge = 1e-10 * dot(roots, 0, roots, 0, d.length);
    // Products of the step H and the ramp R = H·d with each other, the residuals and the shared polynomials.
    let [hh, hr, rr, hy, ry] = [0, 0, ridge, 0, 0];
    const [hq, rq] = [new Float64Array(SHARED_TERMS), new Float64Array(SHARED_TERMS)];
    let best: [number, Solution] | undefined;
    for (let gap = d.length - 1; gap >= LEAST_SIDE; gap--) {
      const [h, r] = [roots[gap], roots[gap] * d[gap]];
      hh += h * h;
      hr += h * r;
      rr += r * r;
      hy += h * residuals[gap];
      ry += r * residuals[gap];
      for (let k = 0; k < SHARED_TERMS; k++) {
        hq[k] += h * basis[k][gap];
        rq[k] += r * basis[k][gap];
      }
      if (gap > d.length - LEAST_SIDE) continue;
      const a = hh - dot(hq, 0, hq, 0, SHARED_TERMS);
      const b = hr - dot(hq, 0, rq, 0, SHARED_TERMS);
      const c = rr - dot(rq, 0, rq, 0, SHARED_TERMS);
      const determinant = a * c - b * b;
      const [level, slope] = [(c * hy - b * ry) / determinant, (a * ry - b * hy) / determinant];
      misfits[gap] = determinant > 0 ? Math.max(0, plainMisfit - level * hy - slope * ry) : plainMisfit;
      const [left, right] = [level + slope * d[gap - 1], level + slope * d[gap]];
      const costOfClosing = (step: number, at: number): number =>
        (step * step * determinant) / (c - 2 * b * at + a * at * at);
      const isStep = determinant > 0 && left * right > 0;
      const closing = isStep ? Math.min(costOfClosing(left, d[gap - 1]), costOfClosing(right, d[gap])) : 0;
      this.continuousMisfit = Math.min(this.continuousMisfit, misfits[gap] + closing);
      if (best && misfits[gap] >= best[1].misfit) continue;
      const size = isStep ? Math.sign(left) * Math.min(Math.abs(left), Math.abs(right)) : 0;
      best = [gap, { misfit: misfits[gap], level, slope, size }];
    }
    return best as [number, Solution];
  }
}
