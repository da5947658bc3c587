import { clenshaw, seriesAt } from "../../../math/chebyshev/series.ts";
import { brokenLine, indicesWhere, pick } from "../../../math/statistics/arrays.ts";
import { type Process, tubeMultiple } from "./crossing.ts";
import type { ErrorAnalysis } from "./error-analysis.ts";
import type { Margins } from "./tabulate-band.ts";

/** σ is known less well at one place than on average. Empirical. */
const LOCAL_DOF = { least: 3, share: 0.3 };
/** Between nodes, f may stray this many times as far as its own model says. Empirical. */
const GAP_FACTOR = 2;

/** The estimated error, give or take the multiple of its deviation that holds at all the points t at once. */
export function tubeAround(analysis: ErrorAnalysis, t: Float64Array, chance: number): Margins {
  const error = analysis.errorAt(t);
  const multiple = tubeMultiple(
    { ...error, dof: Math.min(error.dof, LOCAL_DOF.least + LOCAL_DOF.share * error.dof) },
    chance,
  );
  const marginsOf = ({ offset, deviation }: Process): Margins => ({
    below: offset.map((value, k) => multiple * deviation[k] - value),
    above: offset.map((value, k) => multiple * deviation[k] + value),
  });
  const { below, above } = marginsOf(error);
  const { data, posteriorVariance, knownError } = analysis.input;
  if (!posteriorVariance) return { below, above };

  // The reference's prior is loose, so that it shrinks nothing that the data can see. Where they see nothing it would
  // swing wildly, so there the tube opens from its width at the nodes only as the fit's own posterior does.
  const atNodes = analysis.errorAt(data.t);
  const [nodeMargins, nodeDeviation] = [marginsOf(atNodes), brokenLine(data.t, atNodes.deviation, t)];
  const unseen = indicesWhere(t.length, (k) => error.deviation[k] > 1.1 * nodeDeviation[k]);
  if (unseen.length === 0) return { below, above };
  const at = pick(t, unseen);
  const between = (values: Float64Array): Float64Array => brokenLine(data.t, values, at);
  const known = between(posteriorVariance(data.t));
  const opening = posteriorVariance(at).map(
    (variance, j) => GAP_FACTOR * multiple * Math.sqrt(Math.max(0, variance - known[j])),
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
