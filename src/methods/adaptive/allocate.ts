import { type Domain, toUnit } from "../../chebyshev/domain.ts";
import { warpedAngles } from "../../regression/warp.ts";
import { largest, mean, sum, tabulate } from "../../statistics/arrays.ts";
import { indexOf } from "../nodes.ts";
import type { Plan } from "../oracle.ts";
import type { Survey } from "./survey.ts";
import { topUp } from "./top-up.ts";

/** A new node gets at least this many samples, so that its noise can be seen. */
export const LEAST_REPEATS = 2;
/** A cosine series has twice the variance at its ends. They get this much more, over about `END_WIDTH` radians of its last term. */
const END_BOOST = 2;
const END_WIDTH = 1.2;
/** This share of the samples goes to all nodes alike, in case one only looks quiet. */
const EVEN_SHARE = 0.05;
const FEEDBACK = 0;
const FEEDBACK_FLOOR = 0.1;

/**
 * Shares `total` samples between the survey's nodes and those `added`, so that the error comes out the same
 * everywhere: in proportion to σ², as in the paper, times the resolution that the fit spends around the node.
 */
export function allocate(survey: Survey, added: readonly number[], domain: Domain, total: number): Plan {
  const { nodes, cellStarts, assessment } = survey;
  const { data, space } = assessment.claim;
  const cells = cellStarts.length - 1;
  const cellX = tabulate(cells, (cell) => nodes.x[(cellStarts[cell] + cellStarts[cell + 1]) >> 1]);
  const cellCounts = tabulate(cells, (cell) => sum(nodes.count.subarray(cellStarts[cell], cellStarts[cell + 1])));
  const sampleVariance = data.variance.map((variance, cell) => variance * cellCounts[cell]);

  const x = Float64Array.from([...cellX, ...added]).sort();
  const next = Array.from(x, (at) => indexOf(cellX, at));
  const isNew = (i: number): boolean => cellX[next[i]] !== x[i];
  const angles = warpedAngles(
    space.warp,
    x.map((at) => toUnit(at, domain)),
  );
  const top = largest(survey.smoothing.variance);
  const needs = angles.map((angle, i) => {
    const variance = Math.max(sampleVariance[next[i]], isNew(i) ? (sampleVariance[next[i] - 1] ?? 0) : 0);
    const width = (angles[i + 1] ?? angle) - (angles[i - 1] ?? angle);
    const fromEnd = (Math.min(angle, Math.PI - angle) * space.terms) / END_WIDTH;
    return (
      variance *
      width *
      (1 + END_BOOST * Math.exp(-fromEnd * fromEnd)) *
      (FEEDBACK_FLOOR + survey.smoothing.variance[next[i]] / top) ** FEEDBACK
    );
  });

  const even = EVEN_SHARE * mean(needs) || 1;
  const counts = tabulate(x.length, (i) => (isNew(i) ? 0 : cellCounts[next[i]]));
  const least = tabulate(x.length, (i) => (isNew(i) ? LEAST_REPEATS : 0));
  return {
    x,
    count: topUp(
      counts,
      needs.map((need) => need + even),
      least,
      total,
    ),
  };
}
