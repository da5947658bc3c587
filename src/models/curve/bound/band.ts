import type { Domain } from "../../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { brokenLine, clamp, indexOf, indicesWhere, largest } from "../../../math/statistics/arrays.ts";
import type { Band } from "../../model.ts";
import type { Units } from "../../units.ts";
import type { Polynomial } from "../regression/to-polynomial.ts";
import { ErrorAnalysis } from "./error-analysis.ts";
import { type Margins, tabulateBand } from "./tabulate-band.ts";
import { tubeAround } from "./tube.ts";

/** A node whose variance the floor has raised this many times is a quiet one. */
const QUIET = 2;

interface Fitted {
  analysis: ErrorAnalysis;
  coefficients: Float64Array;
  units: Units;
  smoothing: Polynomial;
}

/** The band around a fit's polynomial, which it always contains, and its greatest distance from it. */
export function bandOf(
  { analysis, coefficients, units, smoothing }: Fitted,
  domain: Domain,
  chance: number,
): { band: Band; errorBound: number } {
  const even = chebyshevPoints(clamp(2 * coefficients.length, 256, 4096) + 1);
  const t = Float64Array.from(new Set([...even, ...analysis.grid])).sort();
  const { below, above } = marginsOf(analysis, smoothing, t, chance);
  const inUnits = (margin: number): number => units.spread * margin;
  return {
    band: tabulateBand(coefficients, domain, t, { below: below.map(inUnits), above: above.map(inUnits) }),
    errorBound: inUnits(Math.max(largest(below), largest(above))),
  };
}

function marginsOf(analysis: ErrorAnalysis, { shortfall }: Polynomial, t: Float64Array, chance: number): Margins {
  const { data, floored, pointwise, dependentNoise, rounding } = analysis.input;
  const { errorBound } = analysis.bound(chance);
  if (dependentNoise) return { below: t.map(() => errorBound), above: t.map(() => errorBound) };

  // Quiet nodes may not speak for a noisy stretch, but between themselves they do.
  const { below, above } = tubeAround(analysis, t, chance);
  const isQuiet = (node: number): boolean => floored[node] > QUIET * data.variance[node];
  const amidQuiet = indicesWhere(t.length, (k) => {
    const next = indexOf(data.t, t[k]);
    return isQuiet(next) && isQuiet(Math.max(0, next - 1));
  });
  if (pointwise && amidQuiet.length > 0) {
    const narrow = tubeAround(new ErrorAnalysis({ ...analysis.input, ...pointwise() }), t, chance);
    // What the series leaves out of its curve is lost in the noise only where that is loud.
    const ripple = shortfall ? brokenLine(shortfall.t, shortfall.size, t) : t.map(() => 0);
    for (const k of amidQuiet) [below[k], above[k]] = [narrow.below[k] + ripple[k], narrow.above[k] + ripple[k]];
  }

  for (const { from, to, error } of analysis.possibleErrors(chance)) {
    for (let k = Math.max(0, indexOf(t, from) - 1); k < t.length && !(t[k - 1] > to); k++) {
      below[k] = Math.max(below[k], error);
      above[k] = Math.max(above[k], error);
    }
  }
  const limited = (margin: number): number => clamp(margin, 4 * rounding, errorBound);
  return { below: below.map(limited), above: above.map(limited) };
}
