import type { Points } from "../../../math/chebyshev/tensor.ts";
import { dot } from "../../../math/linear/cholesky.ts";
import { effectOf } from "../../../math/linear/conditioning.ts";
import type { Rows } from "../../../math/linear/products.ts";
import { addMultiple, inner } from "../../../math/linear/vectors.ts";
import { clamp, largest, mean, tabulate } from "../../../math/statistics/arrays.ts";
import { Random } from "../../../math/statistics/random.ts";
import type { ProcessFit } from "../../../models/process/process-model.ts";
import { discrepancyOf, type Regression } from "../../../models/process/regress.ts";
import type { Plan } from "../../../samples/samples.ts";
import { withEqualShares } from "../../../space/choices.ts";
import { spreadPoint } from "../../../space/spread.ts";
import type { Need } from "../../policy.ts";
import type { Sampler } from "../../sampler.ts";
import { CANDIDATES, MOST_NODES, MOST_PORTIONS } from "./tuning.ts";

/** A point t of the Chebyshev density, as it would lie if it had come only this share of the way from the even density. */
export function outward(t: number, share: number): number {
  return share * t + (1 - share) * (2 / Math.PI) * Math.asin(t);
}

/**
 * The `count` samples that lower the posterior variance most, chosen one by one, each as if the earlier ones were known
 * already (Cohn, 1996). A sample at c lowers it at p by cov(p, c)²/(var(c) + σ²(c)). Each output's gain counts as a share of its own variance.
 */
export function lowerVariance(
  needs: readonly Need<ProcessFit>[],
  sampler: Sampler,
  count: number,
  isExact: boolean,
  seed: number,
): Plan {
  const { space, labels, nodes } = sampler;
  const random = new Random(seed, sampler.used);
  const shifts = space.variables.map(() => random.uniform());
  const size = Math.min(CANDIDATES.count, 100 * space.dimension);
  const box = Array.from({ length: size }, (_, k) => spreadPoint(k, shifts).map((t) => outward(t, CANDIDATES.outward)));
  // In many variables the best points lie on edges and faces, which a sequence that fills the box seldom reaches.
  const extreme = Array.from({ length: Math.min(CANDIDATES.extreme, 20 * space.dimension) }, () =>
    shifts.map(() => clamp(2.5 * random.normal(), -1, 1)),
  );
  const room = Math.max(0, MOST_NODES - nodes.x.length);
  const old = Array.from(count > room ? nodes.x : sampler.emptyNodes, (label) => labels.pointOf(label));
  const points = [
    ...[...box, ...extreme].map((t, k) =>
      space.scatter(space.fromCube(withEqualShares(t, k, shifts, space.variables))),
    ),
    ...old,
  ];
  const designs = needs.map(({ fit, share }) => new GreedyDesign(fit.regression, space.allToCube(points), size, share));

  const keys = points.map((x) => x.join());
  const known = new Map(Array.from(nodes.x, (label, i) => [labels.pointOf(label).join(), nodes.count[i]]));
  // A point without a value would otherwise stay the least certain, and draw every round to itself.
  for (const [i, key] of keys.entries()) if (known.get(key) === 0) for (const design of designs) design.add(i, 1);
  const isAllowed = (i: number): boolean =>
    known.has(keys[i]) ? !isExact && known.get(keys[i]) !== 0 : known.size < MOST_NODES || isExact;
  const counts = new Map<number, number>();
  const portions = Math.min(count, isExact ? Infinity : MOST_PORTIONS);
  for (let portion = 0; portion < portions; portion++) {
    const samples = Math.floor((count * (portion + 1)) / portions) - Math.floor((count * portion) / portions);
    const gains = tabulate(points.length, (i) =>
      isAllowed(i) ? designs.reduce((total, design) => total + design.gain(i, samples), 0) : -1,
    );
    const best = gains.indexOf(largest(gains));
    if (!(gains[best] >= 0)) break;
    known.set(keys[best], 1);
    const label = labels.of(points[best]);
    counts.set(label, samples + (counts.get(label) ?? 0));
    for (const design of designs) design.add(best, samples);
  }
  return { x: Float64Array.from(counts.keys()), count: Float64Array.from(counts.values()) };
}

/** The sum of the variances at the first `targets` of some points, as samples are added. The covariance C itself is never updated. */
class GreedyDesign {
  private readonly covariance: Rows;
  private readonly targets: number;
  private readonly weight: number;
  private readonly noise: Float64Array;
  private readonly variance: Float64Array;
  /** Σ cov(p, c)² over the targets p, for each c. */
  private readonly reach: Float64Array;
  /** The covariance now is C − Σ eeᵀ over these. */
  private readonly effects: Float64Array[] = [];

  constructor(regression: Regression, points: Points, targets: number, share: number) {
    const belief = regression.posterior.at(points);
    const usual = mean(belief.variance.subarray(0, targets));
    const discrepancy = discrepancyOf(regression, usual);
    this.covariance = regression.posterior.covariance(belief);
    const { entries, length } = this.covariance;
    addMultiple(entries, 1, discrepancy.covariance(discrepancy.at(points)).entries);
    this.noise = regression.noiseAt(points, belief.mean);
    this.targets = targets;
    this.weight = share / (usual || 1);
    this.variance = tabulate(length, (c) => entries[c * length + c]);
    this.reach = tabulate(length, (c) => dot(entries, c * length, entries, c * length, targets));
  }

  gain(point: number, samples: number): number {
    const surprise = Math.max(0, this.variance[point]) + this.noise[point] / samples + 1e-14;
    return (this.weight * Math.max(0, this.reach[point])) / surprise;
  }

  add(point: number, samples: number): void {
    const { covariance, targets, effects, variance, reach } = this;
    const effect = effectOf(covariance, effects, point, this.noise[point] / samples + 1e-14);
    const atTargets = effect.subarray(0, targets);
    const image = tabulate(reach.length, (c) =>
      dot(covariance.entries, c * covariance.length, atTargets, 0, atTargets.length),
    );
    for (const earlier of effects) addMultiple(image, -inner(atTargets, earlier), earlier);
    const own = inner(atTargets, effect);
    for (let c = 0; c < reach.length; c++) {
      reach[c] += effect[c] * (effect[c] * own - 2 * image[c]);
      variance[c] -= effect[c] * effect[c];
    }
    effects.push(effect);
  }
}
