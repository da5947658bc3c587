import { mean, sum } from "../../../math/statistics/arrays.ts";
import { designAt } from "../../../models/tensor/design.ts";
import type { TensorFit } from "../../../models/tensor/tensor-model.ts";
import type { Dataset, Plan } from "../../../samples/samples.ts";
import { LEAST_REPEATS } from "../../options.ts";
import { topUp } from "../../top-up.ts";
import { EVEN, MULTIPLICATIVE } from "./tuning.ts";

/** Shares `total` samples between the nodes so far and the `fresh` ones, by the multiplicative algorithm for optimal designs. */
export function allocate(fit: TensorFit, { labels }: Dataset, fresh: number[], total: number): Plan {
  const { nodes } = fit;
  const x = Float64Array.from([...nodes.x, ...fresh]);
  const counts = x.map((_, i) => nodes.count[i] ?? 0);
  const least = x.map((_, i) => (i < nodes.x.length ? 0 : LEAST_REPEATS));
  const points = labels.toCube(x);
  const { noise, worthAt } = designAt(fit, points);
  const deviations = noise.map(Math.sqrt);
  const usual = mean(deviations);
  // Nodes crowd towards the faces, so each stands for this much of the box.
  const power = Math.min(1, EVEN.mostVariables / points.length);
  const volumes = x.map((_, i) =>
    points.reduce((volume, t) => volume * (Math.sqrt(Math.max(0, 1 - t[i] ** 2)) + EVEN.faceWidth) ** power, 1),
  );
  const even = volumes.map((volume, i) => volume * (deviations[i] + usual / 2));
  const added = (shares: Float64Array): Float64Array => {
    const [aimed, spread] = [(1 - EVEN.share) / sum(shares), EVEN.share / sum(even)];
    const wanted = shares.map((share, i) => aimed * share + spread * even[i]);
    return topUp(counts, wanted, least, total);
  };
  let shares: Float64Array = deviations;
  for (let step = 0; step < MULTIPLICATIVE.steps; step++) {
    const planned = added(shares).map((count, i) => count + counts[i]);
    const worth = worthAt(planned);
    shares = planned.map((count, i) => count * worth[i] ** MULTIPLICATIVE.power);
  }
  return { x, count: added(shares) };
}
