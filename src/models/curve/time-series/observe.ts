import { allToUnit, type Domain } from "../../../math/chebyshev/domain.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import type { Samples } from "../../../samples/samples.ts";
import { type Units, unitsOf } from "../../units.ts";
import type { Observations } from "../regression/observations.ts";

/** The nodes in standard units. Their variances are only relative. */
export function observe({ nodes, noise }: Samples, domain: Domain): { data: Observations; units: Units } {
  const t = allToUnit(nodes.x, domain);
  const units = unitsOf({ y: nodes.mean, variance: new Float64Array(1) });
  const loudest = noise ? largest(noise.variance) : 1;
  const [y, variance] = [new Float64Array(t.length), new Float64Array(t.length)];
  for (let i = 0; i < t.length; i++) {
    y[i] = (nodes.mean[i] - units.centre) / units.spread;
    variance[i] = Math.max(Number.EPSILON, (noise ? noise.variance[i] : 1) / loudest) / nodes.count[i];
  }
  return { data: { t, y, variance }, units };
}
