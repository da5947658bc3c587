import { effectOf } from "../../../math/linear/conditioning.ts";
import type { Rows } from "../../../math/linear/products.ts";
import { tabulate } from "../../../math/statistics/arrays.ts";
import { type Field, jointOf } from "../../../models/field.ts";
import type { Coordinates } from "../../../space/space.ts";

/** One output at a round's candidates, while samples are added whose values are not known yet. */
export class Outlook {
  readonly mean: Float64Array;
  /** Of one sample. */
  readonly noise: Float64Array;
  readonly variance: Float64Array;
  private readonly covariance: Rows;
  /** The covariance now is the first one less eeᵀ for each of these. */
  private readonly effects: Float64Array[] = [];

  constructor(field: Field, points: readonly Coordinates[]) {
    const { mean, covariance } = jointOf(field, points);
    this.mean = mean;
    this.covariance = covariance;
    this.noise = field.noiseAt(points);
    this.variance = tabulate(points.length, (i) => Math.max(0, covariance.entries[i * (points.length + 1)]));
  }

  /** Writes how far samples at a point would move the mean at each of `targets`, for each deviation of their surprise. */
  writeEffect(point: number, samples: number, targets: Int32Array, effect: Float64Array): void {
    const { entries, length } = this.covariance;
    const scale = 1 / Math.sqrt(this.variance[point] + this.noise[point] / samples + 1e-300);
    for (let a = 0; a < targets.length; a++) effect[a] = scale * entries[point * length + targets[a]];
    for (const earlier of this.effects) {
      const taken = scale * earlier[point];
      for (let a = 0; a < targets.length; a++) effect[a] -= taken * earlier[targets[a]];
    }
  }

  add(point: number, samples: number): void {
    const { variance } = this;
    const effect = effectOf(this.covariance, this.effects, point, this.noise[point] / samples);
    for (let i = 0; i < variance.length; i++) variance[i] = Math.max(0, variance[i] - effect[i] ** 2);
    this.effects.push(effect);
  }
}
