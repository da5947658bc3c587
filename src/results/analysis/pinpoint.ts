import type { Polynomial } from "./polynomial.ts";
import { solve } from "./solve.ts";
import type { Stretch } from "./stretches.ts";

/** Beyond this, rounding leaves nothing of a derivative. */
const MAX_MULTIPLICITY = 32;

/**
 * The root in a stretch on which p equals `level` to rounding. Rounding smears a root of multiplicity m over a stretch
 * of width ε^(1/m), but it is a simple root of derivative m - 1, which places it to rounding again.
 */
export function pinpoint(p: Polynomial, level: number, [from, to]: Stretch): number {
  const middle = (from + to) / 2;
  const crosses = (q: Polynomial, value: number): boolean => q.at(from) > value !== q.at(to) > value;
  const dips = (q: Polynomial): boolean =>
    2 * Math.abs(q.at(middle)) < Math.min(Math.abs(q.at(from)), Math.abs(q.at(to)));

  let simplest: Polynomial | undefined;
  for (let order = 1, q = p.slope; order < MAX_MULTIPLICITY; order++, q = q.slope) {
    if (crosses(q, 0)) simplest = q;
    else if (!dips(q)) break;
  }
  if (simplest) return solve(simplest.at, 0, from, to);
  return crosses(p, level) ? solve(p.at, level, from, to) : middle;
}
