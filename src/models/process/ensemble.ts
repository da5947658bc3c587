import type { Points } from "../../math/chebyshev/tensor.ts";
import { type Rows, rowProducts } from "../../math/linear/products.ts";
import { difference } from "../../math/linear/vectors.ts";
import type { Space } from "../../space/space.ts";
import type { TensorSeries } from "../model.ts";
import { CONSTANT, signalBetween } from "./kernel.ts";
import type { Process } from "./posterior.ts";
import { toSeries } from "./to-series.ts";
import type { Tuned } from "./tune-kernel.ts";
import { AVERAGE } from "./tuning.ts";

/** What is believed of f, given the data. */
export interface Posterior {
  meanAt(points: Points): Float64Array;
  /** For each node, the error with which the others predict it, and the variance of f there without it. */
  leftOut(): { residual: Float64Array; doubt: Float64Array };
  at(points: Points): Belief;
  /** With a row for each point of the first. */
  covariance(one: Belief, other?: Belief): Rows;
  /** The mean, without the terms under `negligible`. The constant term comes first. */
  series(space: Space, negligible: number, maxDegree?: number): TensorSeries;
}

/** The average of several processes. Their disagreement adds to its covariance. */
export class Ensemble implements Posterior {
  readonly members: { process: Process; weight: number }[];

  constructor(tuned: readonly Pick<Tuned, "process" | "score">[]) {
    const best = Math.max(...tuned.map(({ score }) => score));
    const odds = tuned.map(({ process, score }) => ({ process, weight: Math.exp(AVERAGE.tempering * (score - best)) }));
    const kept = odds.filter(({ weight }) => weight >= AVERAGE.leastWeight);
    const total = kept.reduce((all, { weight }) => all + weight, 0);
    this.members = kept.map(({ process, weight }) => ({ process, weight: weight / total }));
  }

  /** Of the noise. */
  get level(): number {
    return this.members.reduce((total, { process, weight }) => total + weight * process.level, 0);
  }

  meanAt(points: Points): Float64Array {
    return this.average(this.members.map(({ process }) => process.meanAt(points)));
  }

  leftOut(): { residual: Float64Array; doubt: Float64Array } {
    const parts = this.members.map(({ process }) => process.leftOut());
    return {
      residual: this.average(parts.map(({ residual }) => residual)),
      doubt: this.average(parts.map(({ doubt }) => doubt)),
    };
  }

  at(points: Points): Belief {
    const parts = this.members.map(({ process }) => process.at(points));
    const mean = this.average(parts.map((part) => part.mean));
    const apart = parts.map((part) => difference(part.mean, mean));
    const variance = this.average(parts.map((part, m) => part.variance.map((own, i) => own + apart[m][i] ** 2)));
    return { points, mean, variance, parts: parts.map(({ learnt }, m) => ({ learnt, apart: apart[m] })) };
  }

  covariance(one: Belief, other: Belief = one): Rows {
    const [rows, length] = [one.mean.length, other.mean.length];
    const entries = new Float64Array(rows * length);
    const isSame = one === other;
    for (const [m, { process, weight }] of this.members.entries()) {
      const prior = signalBetween(process.kernel, one.points, isSame ? undefined : other.points).entries;
      const taken = rowProducts(one.parts[m].learnt, other.parts[m].learnt, isSame ? "lower" : "full").entries;
      const [down, across] = [one.parts[m].apart, other.parts[m].apart];
      for (let i = 0; i < rows; i++)
        for (let k = 0, at = i * length, end = isSame ? i + 1 : length; k < end; k++, at++)
          entries[at] += weight * (CONSTANT + prior[at] - taken[at] + down[i] * across[k]);
    }
    if (isSame)
      for (let i = 0; i < rows; i++) for (let k = 0; k < i; k++) entries[k * length + i] = entries[i * length + k];
    return { entries, rows, length };
  }

  series(space: Space, negligible: number, maxDegree?: number): TensorSeries {
    return toSeries(this.members, space.variables, negligible, maxDegree);
  }

  private average(values: readonly Float64Array[]): Float64Array {
    const total = new Float64Array(values[0].length);
    for (const [m, { weight }] of this.members.entries())
      for (let i = 0; i < total.length; i++) total[i] += weight * values[m][i];
    return total;
  }
}

/** What an ensemble believes of f at some points. */
export interface Belief {
  points: Points;
  mean: Float64Array;
  variance: Float64Array;
  /** If f is a function of the processes, its slope by them. */
  slope?: Float64Array;
  /** For each member: what the data took from its prior, and its distance from the mean. */
  parts: { learnt: Rows; apart: Float64Array }[];
}
