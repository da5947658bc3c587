import { differentiate } from "../../math/chebyshev/calculus.ts";
import { type Domain, fromUnit } from "../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { clenshaw } from "../../math/chebyshev/series.ts";
import { valuesToCoefficients } from "../../math/chebyshev/transform.ts";
import { chop, type Polynomial, UNIT } from "./polynomial.ts";
import { solve } from "./solve.ts";
import type { Graph } from "./stretches.ts";

/** A piece spans two waves of the highest term at most, which this many points resolve to rounding. */
const DEGREES_PER_PIECE = 4;
const POINTS_PER_PIECE = 33;

export interface Outline extends Graph {
  p: Polynomial;
}

/**
 * Finds every turn of p. As in Chebfun's `roots`, the interval is split until the degree on each piece is small.
 * A piece is then solved by bracketing, not by eigenvalues, so that no tolerance decides which roots are real.
 */
export function outline(p: Polynomial): Outline {
  const { slope } = p;
  const ends = chebyshevPoints(1 + Math.ceil(slope.coefficients.length / DEGREES_PER_PIECE));
  const knots = [-1];
  for (let i = 1; i < ends.length; i++) {
    const piece: Domain = [ends[i - 1], ends[i]];
    const local = valuesToCoefficients(chebyshevPoints(POINTS_PER_PIECE, piece).map(slope.at));
    for (const t of signChanges(chop(local, 4 * Number.EPSILON))) knots.push(fromUnit(t, piece));
    knots.push(ends[i]);
  }
  return { p, knots, values: knots.map(p.at) };
}

/** Where a short series changes sign. By Rolle's theorem, it does so at most once between two such points of its slope. */
function signChanges(coefficients: Float64Array): number[] {
  const swing = coefficients.reduce((sum, c, k) => (k === 0 ? 0 : sum + Math.abs(c)), 0);
  if (Math.abs(coefficients[0]) >= swing) return [];

  const f = (t: number): number => clenshaw(coefficients, t);
  const knots = [-1, ...signChanges(differentiate({ coefficients, domain: UNIT })), 1];
  const changes: number[] = [];
  for (let i = 1; i < knots.length; i++)
    if (f(knots[i - 1]) > 0 !== f(knots[i]) > 0) changes.push(solve(f, 0, knots[i - 1], knots[i]));
  return changes;
}
