import { along, type Domain, fromUnit } from "../../math/chebyshev/domain.ts";
import type { Outline } from "./outline.ts";
import { pinpoint } from "./pinpoint.ts";
import { stretchesWithin } from "./stretches.ts";

/**
 * The x at which p equals `level`, in rising order. Each stretch on which it does so to rounding is one root, whatever
 * its multiplicity. A constant has none, even at its own level.
 */
export function findRoots(outline: Outline, domain: Domain, level: number): number[] {
  const { p } = outline;
  const target = level / p.scale;
  const stretches = stretchesWithin(outline, target - p.rounding, target + p.rounding);
  if (stretches.some(([from, to]) => from === -1 && to === 1)) return [];
  const roots = stretches.map(([from, to]) => (from === -1 ? -1 : to === 1 ? 1 : pinpoint(p, target, [from, to])));

  // The ends are themselves rounded, so a root within that rounding of an end, on either side, is at the end.
  const [a, b] = [along(domain[0], domain), along(domain[1], domain)];
  const size = Math.max(-a, b, domain[2] === "log" ? 1 : 0);
  const blur = 2 * Number.EPSILON * (size / (b - a));
  const ends = [-1, 1].filter((t) => Math.abs(p.at(t) - target) < blur * Math.abs(p.slope.at(t)) * p.slope.scale);
  const inner = roots.filter((t) => ends.every((end) => Math.abs(t - end) > 2 * blur));
  return [...new Set([...inner, ...ends].map((t) => fromUnit(t, domain)))].sort((x, y) => x - y);
}
