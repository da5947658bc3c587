import type { Domain } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { largest, tabulate } from "../../../math/statistics/arrays.ts";
import { roughly } from "../../../warnings.ts";
import type { Estimation } from "../estimation.ts";
import { boundedBy, marginsOf } from "./margins.ts";

/** The estimation with a shorter polynomial in place of its own. The band then holds both, and so still holds f. */
export function withCurve(free: Estimation, coefficients: Float64Array, domain: Domain, remedy: string): Estimation {
  const terms = Math.max(free.coefficients.length, coefficients.length);
  const missed = evaluatorOf(tabulate(terms, (k) => (free.coefficients[k] ?? 0) - (coefficients[k] ?? 0)));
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
