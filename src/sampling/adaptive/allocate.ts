import type { ErrorSpace } from "../../estimate/bound/reference.ts";
import type { Survey } from "../../estimate/fit.ts";
import { indexOf } from "../../estimate/nodes.ts";
import { angularWidths } from "../../estimate/regression/observations.ts";
import { applyWarp } from "../../estimate/regression/warp.ts";
import { type Domain, toUnit } from "../../math/chebyshev/domain.ts";
import { mean, sum, tabulate } from "../../math/statistics/arrays.ts";
import type { Plan } from "../oracle.ts";
import { topUp } from "./top-up.ts";

/** A new node gets at least this many samples, so that its noise can be seen. */
export const LEAST_REPEATS = 2;
/** This share of the samples goes to all nodes alike, in case one only looks quiet. */
const EVEN_SHARE = 0.12;
/** A cosine series has twice the variance at its ends. They get this much more, over this many radians of its last term. */
const END_BOOST = 1;
const END_WIDTH = 1.2;

/** Shares `total` samples between the survey's nodes and those `added`, so that the error comes out the same everywhere. */
export function allocate(survey: Survey, added: readonly number[], domain: Domain, total: number): Plan {
  const { nodes, cellStarts, assessment } = survey;
  const { data, space } = assessment.claim;
  const cells = cellStarts.length - 1;
  const cellX = tabulate(cells, (cell) => nodes.x[(cellStarts[cell] + cellStarts[cell + 1]) >> 1]);
  const cellCounts = tabulate(cells, (cell) => sum(nodes.count.subarray(cellStarts[cell], cellStarts[cell + 1])));
  const cellNoise = data.variance.map((variance, cell) => variance * cellCounts[cell]);

  const x = Float64Array.from([...cellX, ...added]).sort();
  const next = Array.from(x, (at) => indexOf(cellX, at));
  const isNew = (i: number): boolean => cellX[next[i]] !== x[i];
  // A new node is taken to be as noisy as the noisier of its neighbours.
  const noise = x.map((_, i) => Math.max(cellNoise[next[i]], isNew(i) ? (cellNoise[next[i] - 1] ?? 0) : 0));
  const counts = x.map((_, i) => (isNew(i) ? 0 : cellCounts[next[i]]));
  const least = x.map((_, i) => (isNew(i) ? LEAST_REPEATS : 0));
  const t = x.map((at) => toUnit(at, domain));
  return { x, count: topUp(counts, levellingShares(t, noise, space), least, total) };
}

/** The paper's rule, shares in proportion to σ², times the resolution that the error space has around each node. */
function levellingShares(t: Float64Array, noise: Float64Array, { warp, terms }: ErrorSpace): Float64Array {
  const u = applyWarp(warp, t);
  const shares = angularWidths(u).map((width, i) => {
    const fromEnd = (terms * Math.acos(Math.min(1, Math.abs(u[i])))) / END_WIDTH;
    return noise[i] * width * (1 + END_BOOST * Math.exp(-fromEnd * fromEnd));
  });
  const even = EVEN_SHARE * mean(shares);
  return shares.map((share) => share + even);
}
