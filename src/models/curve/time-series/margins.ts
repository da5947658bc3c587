import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import { clamp, indexOf, largest, tabulate } from "../../../math/statistics/arrays.ts";
import { type Margins, tabulateBand } from "../bound/tabulate-band.ts";
import type { Estimation } from "../estimation.ts";

/** A band's points for each term of its curve, which is 25 for each period, and their limits. */
const POINTS = { perTerm: 8, least: 512, most: 65_536 };

/** An estimation's margins, at any points of [-1, 1]. */
export function marginsOf(estimation: Estimation, domain: Domain, chance: number, at: Float64Array): Margins {
  const { band, errorBound } = estimation.band(chance);
  const t = Float64Array.from(band.x, (x) => toUnit(x, domain));
  const fitted = t.map(evaluatorOf(estimation.coefficients));
  const between = (edge: number[], sign: number): Float64Array =>
    at.map((point) => {
      const k = Math.max(1, indexOf(t, point));
      const share = (point - t[k - 1]) / (t[k] - t[k - 1]) || 0;
      const margin = sign * ((1 - share) * (edge[k - 1] - fitted[k - 1]) + share * (edge[k] - fitted[k]));
      return clamp(margin, 0, errorBound);
    });
  return { below: between(band.lower, -1), above: between(band.upper, 1) };
}

/** A curve's band and bound, from its margins. `terms` says how fine the detail in either is. */
export function boundedBy(
  coefficients: Float64Array,
  domain: Domain,
  terms: number,
  marginsAt: (chance: number, t: Float64Array) => Margins,
): Pick<Estimation, "coefficients" | "band" | "errorBound"> {
  const steps = clamp(POINTS.perTerm * terms, POINTS.least, POINTS.most);
  const t = tabulate(steps + 1, (k) => (2 * k - steps) / steps);
  const band: Estimation["band"] = (chance) => {
    const { below, above } = marginsAt(chance, t);
    return {
      band: tabulateBand(coefficients, domain, t, { below, above }),
      errorBound: Math.max(largest(below), largest(above)),
    };
  };
  return { coefficients, band, errorBound: (chance) => band(chance).errorBound };
}
