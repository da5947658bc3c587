import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import type { Link } from "../../../math/link.ts";
import { quote } from "../../../warnings.ts";
import { marginToEdge, reachesTheEdge } from "../../link/edge.ts";
import type { Estimation } from "../estimation.ts";

/** Widens the margins of a linearised fit on the side where the link's range ends. */
export function towardsTheEdge(estimation: Estimation, link: Link, power: number, domain: Domain): Estimation {
  if (power === 2) return estimation;
  const stretched = (margin: number): number => marginToEdge(margin, power);
  const p = evaluatorOf(estimation.coefficients);
  const band: Estimation["band"] = (chance) => {
    const { band, errorBound } = estimation.band(chance);
    const fitted = band.x.map((x) => p(toUnit(x, domain)));
    const edgeAt = (side: -1 | 1, edge: number[]): number[] =>
      edge.map((value, k) => {
        const facesEdge = link.slope(fitted[k] + side) < link.slope(fitted[k] - side);
        return facesEdge ? fitted[k] + side * stretched(side * (value - fitted[k])) : value;
      });
    return {
      band: { x: band.x, lower: edgeAt(-1, band.lower), upper: edgeAt(1, band.upper) },
      errorBound: stretched(errorBound),
    };
  };
  return {
    ...estimation,
    errorBound: (chance) => stretched(estimation.errorBound(chance)),
    band,
    unresolved(chance, remedy, gapsMatter) {
      if (!reachesTheEdge(estimation.errorBound(chance), power))
        return estimation.unresolved(chance, remedy, gapsMatter);
      const { x, lower, upper } = band(chance).band;
      const worst = x.reduce((best, _, k) => (upper[k] - lower[k] > upper[best] - lower[best] ? k : best), 0);
      const edge = link.range[Number(link.slope(lower[worst]) > link.slope(upper[worst]))];
      const message =
        `f is not resolved, worst near x = ${quote(x[worst], domain)}: the samples are too few to tell it from ${edge} there, ` +
        `so ${remedy}. Until then errorBound is only an estimate.`;
      return [{ code: "unresolved", message }];
    },
  };
}
