import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { clamp, indexOf, largest, tabulate } from "../../../math/statistics/arrays.ts";
import { roughly } from "../../../warnings.ts";
import { type Margins, tabulateBand } from "../bound/tabulate-band.ts";
import type { Estimation } from "../estimation.ts";
import { addSeries } from "../regression/to-polynomial.ts";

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

/** The estimation with a shorter polynomial in place of its own. The band then holds both, and so still holds f. */
export function withCurve(free: Estimation, coefficients: Float64Array, domain: Domain, remedy: string): Estimation {
  const terms = Math.max(free.coefficients.length, coefficients.length);
  const missed = evaluatorOf(addSeries(free.coefficients, -1, coefficients));
  return {
    ...free,
    ...boundedBy(coefficients, domain, terms, (chance, t) => {
      const { below, above } = marginsOf(free, domain, chance, t);
      const offset = t.map(missed);
      // Between two points the curves may be further apart than at either.
      const beyond = offset.map(
        (value, k) => Math.abs((offset[k - 1] ?? value) - 2 * value + (offset[k + 1] ?? value)) / 8,
      );
      return {
        below: below.map((margin, k) => Math.max(0, margin - offset[k]) + beyond[k]),
        above: above.map((margin, k) => Math.max(0, margin + offset[k]) + beyond[k]),
      };
    }),
    unresolved(chance, ...rest) {
      const size = largest(chebyshevPoints(4 * terms).map((t) => Math.abs(missed(t))));
      if (size <= free.errorBound(chance)) return free.unresolved(chance, ...rest);
      const message =
        `f is not resolved: it has detail up to degree ${free.coefficients.length - 1}, which the result misses ` +
        `by up to ${roughly(size)}. errorBound and the band allow for that; to follow it, ${remedy}.`;
      return [{ code: "unresolved", message }];
    },
  };
}
