import { invalidField } from "../../failure.ts";
import { isRising, largest, pick, risingOrder, smallest } from "../../math/statistics/arrays.ts";
import { gatherNodes } from "../../samples/nodes.ts";
import type { Answer, Samples } from "../../samples/samples.ts";

/** Finite x and y, in any order. */
export interface Rows {
  x: Float64Array;
  y: Float64Array;
  /** Without `count`, the known noise of each row, over 0. With it, the measured deviation of one sample, or NaN. */
  sigma?: Float64Array;
  /** Each y is the mean of this many samples. */
  count?: Float64Array;
}

/** Squares of anything larger overflow. */
const LARGEST_VALUE = 1e150;

/** The rows as an oracle's answer, with an entry for each. */
export function answerOf({ x, y, sigma, count }: Rows): Answer {
  const samples = count ?? new Float64Array(x.length).fill(1);
  const squares = count?.map((n, row) => (sigma?.[row] ? (n - 1) * sigma[row] ** 2 : 0)) ?? new Float64Array(x.length);
  return { plan: { x, count: samples }, moments: { count: samples, mean: y, squares } };
}

/** A node for each distinct x, and the noise at each if the rows state it. */
export function groupRows(given: Rows): Samples {
  const rows = isRising(given.x) ? given : inOrder(given);
  const { x, y, sigma, count } = rows;
  if (Math.max(largest(y), -smallest(y)) > LARGEST_VALUE)
    throw invalidField("/y", `has values beyond ${LARGEST_VALUE}; rescale it`);
  const answers = [answerOf(rows)];
  const nodes = gatherNodes(answers);
  if (count || !sigma) return { answers, nodes, timed: false };

  // Rows at one x may differ in σ, so their mean is weighted; weights are relative, so that no scale overflows them.
  const unit = largest(sigma);
  const weights = new Float64Array(nodes.x.length);
  const mean = new Float64Array(nodes.x.length);
  for (let row = 0, i = 0; row < x.length; row++) {
    if (x[row] > nodes.x[i]) i++;
    const weight = Math.min(1e100, (unit / sigma[row]) ** 2);
    weights[i] += weight;
    mean[i] += (weight / weights[i]) * (y[row] - mean[i]);
  }
  const variance = weights.map((weight, i) => (nodes.count[i] * unit * unit) / weight);
  return {
    answers,
    timed: false,
    nodes: { ...nodes, mean },
    noise: { variance, dof: new Float64Array(weights.length) },
  };
}

/** By rising x, so that no later pass has to search for a row's node. */
function inOrder({ x, y, sigma, count }: Rows): Rows {
  const order = risingOrder(x);
  return {
    x: pick(x, order),
    y: pick(y, order),
    sigma: sigma && pick(sigma, order),
    count: count && pick(count, order),
  };
}
