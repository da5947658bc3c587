import { type Domain, toUnit } from "../../math/chebyshev/domain.ts";
import { largest } from "../../math/statistics/arrays.ts";
import type { Observations } from "../regression/observations.ts";
import { type Units, unitsOf } from "../regression/units.ts";
import type { Samples } from "../samples.ts";

/** The nodes in standard units. Their variances are only relative. */
export function observe({ nodes, noise }: Samples, domain: Domain): { data: Observations; units: Units } {
  const t = nodes.x.map((x) => toUnit(x, domain));
  const units = unitsOf({ t, y: nodes.mean, variance: new Float64Array(1) });
  const loudest = noise ? largest(noise.variance) : 1;
  const variance = nodes.count.map((count, i) => Math.max(Number.EPSILON, (noise?.variance[i] ?? 1) / loudest) / count);
  return { data: { t, y: nodes.mean.map((y) => (y - units.centre) / units.spread), variance }, units };
}
