import type { Domain } from "../../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { clenshaw, seriesAt } from "../../../math/chebyshev/series.ts";
import { brokenLine, clamp, indexOf, indicesWhere, largest, pick } from "../../../math/statistics/arrays.ts";
import type { Band } from "../../model.ts";
import type { Units } from "../../units.ts";
import type { Polynomial } from "../regression/to-polynomial.ts";
import { BAND } from "../tuning.ts";
import { type Process, tubeMultiple } from "./crossing.ts";
import { ErrorAnalysis } from "./error-analysis.ts";
import { type Margins, tabulateBand } from "./tabulate-band.ts";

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

function marginsOf(analysis: ErrorAnalysis, { truncationError }: Polynomial, t: Float64Array, chance: number): Margins {
  const { data, floored, pointwise, dependentNoise, rounding } = analysis.input;
  const { errorBound } = analysis.bound(chance);
  if (dependentNoise) return { below: t.map(() => errorBound), above: t.map(() => errorBound) };

  // The floor protects noisy stretches. Between two precise nodes it is not needed.
  const { below, above } = tubeAround(analysis, t, chance);
  const isQuiet = (node: number): boolean => floored[node] > BAND.quiet * data.variance[node];
  const amidQuiet = indicesWhere(t.length, (k) => {
    const next = indexOf(data.t, t[k]);
    return isQuiet(next) && isQuiet(Math.max(0, next - 1));
  });
  if (pointwise && amidQuiet.length > 0) {
    const narrow = tubeAround(new ErrorAnalysis({ ...analysis.input, ...pointwise() }), t, chance);
    // The truncation error is negligible beside high noise, but not here.
    const ripple = truncationError ? brokenLine(truncationError.t, truncationError.size, t) : t.map(() => 0);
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

/** The estimated error, give or take the multiple of its deviation that holds at all the points t at once. */
function tubeAround(analysis: ErrorAnalysis, t: Float64Array, chance: number): Margins {
  const error = analysis.errorAt(t);
  const dof = Math.min(error.dof, BAND.localDof.least + BAND.localDof.share * error.dof);
  const multiple = tubeMultiple({ ...error, dof }, chance);
  const marginsFrom = ({ offset, deviation }: Process): Margins => ({
    below: offset.map((value, k) => multiple * deviation[k] - value),
    above: offset.map((value, k) => multiple * deviation[k] + value),
  });
  const { below, above } = marginsFrom(error);
  const { data, posteriorVariance, knownError } = analysis.input;
  if (!posteriorVariance) return { below, above };

  // The reference's prior is weak, so its deviation explodes in gaps. There the margin is that of the nodes beside the gap,
  // plus a multiple of the growth in the fit's own posterior deviation.
  const atNodes = analysis.errorAt(data.t);
  const [nodeMargins, nodeDeviation] = [marginsFrom(atNodes), brokenLine(data.t, atNodes.deviation, t)];
  const unseen = indicesWhere(t.length, (k) => error.deviation[k] > 1.1 * nodeDeviation[k]);
  if (unseen.length === 0) return { below, above };
  const at = pick(t, unseen);
  const between = (values: Float64Array): Float64Array => brokenLine(data.t, values, at);
  const known = between(posteriorVariance(data.t));
  const opening = posteriorVariance(at).map(
    (variance, j) => BAND.gapFactor * multiple * Math.sqrt(Math.max(0, variance - known[j])),
  );
  const bend = between(seriesAt(knownError ?? [0], data.t)).map(
    (chord, j) => clenshaw(knownError ?? [0], at[j]) - chord,
  );
  const [chordBelow, chordAbove] = [between(nodeMargins.below), between(nodeMargins.above)];
  for (const [j, k] of unseen.entries()) {
    below[k] = Math.min(below[k], 1.1 * chordBelow[j] - bend[j] + opening[j]);
    above[k] = Math.min(above[k], 1.1 * chordAbove[j] + bend[j] + opening[j]);
  }
  return { below, above };
}
