import { Failure } from "../failure.ts";
import { indicesWhere, pick, sum, tabulate } from "../math/statistics/arrays.ts";
import { emptyMoments, type Moments, mergeGroup, sampleVariance } from "../math/statistics/moments.ts";
import type { Answer } from "../sampling/oracle.ts";
import { MAX_LISTED_NODES, type NodeList } from "../sampling/result.ts";
import type { Variances } from "./noise/pooled-variance.ts";

/** Everything sampled so far, a group for each distinct x, rising. `asked` counts the missing values too. */
export interface Nodes extends Moments {
  x: Float64Array;
  asked: Float64Array;
}

export function emptyNodes(x: Float64Array): Nodes {
  return { x, asked: new Float64Array(x.length), ...emptyMoments(x.length) };
}

/** Adds an answer, all of whose x are among the nodes. */
export function addAnswer(nodes: Nodes, { plan, moments }: Answer): void {
  for (let entry = 0, i = 0; entry < plan.x.length; entry++) {
    i = nodes.x[i + 1] === plan.x[entry] ? i + 1 : indexOf(nodes.x, plan.x[entry]);
    nodes.asked[i] += plan.count[entry];
    mergeGroup(nodes, i, moments, entry);
    if (!Number.isFinite(nodes.squares[i] + nodes.mean[i] ** 2)) {
      const remedy = "Have it answer in larger units, so that its values stay below 1e150.";
      throw new Failure("oracle-failed", `The oracle's values at x = ${nodes.x[i]} are too large to square. ${remedy}`);
    }
  }
}

export function gatherNodes(answers: readonly Answer[]): Nodes {
  const all = new Float64Array(answers.reduce((total, { plan }) => total + plan.x.length, 0));
  let filled = 0;
  for (const { plan } of answers) {
    all.set(plan.x, filled);
    filled += plan.x.length;
  }
  const nodes = emptyNodes(all.sort().filter((x, i) => i === 0 || x > all[i - 1]));
  for (const answer of answers) addAnswer(nodes, answer);
  return nodes;
}

/** The first index at which the rising `values` reach `target`, or the last index if they never do. */
export function indexOf(values: Float64Array, target: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function nodesWithValues(nodes: Nodes): Nodes {
  if (!nodes.count.includes(0)) return nodes;
  const kept = indicesWhere(nodes.x.length, (i) => nodes.count[i] > 0);
  return {
    x: pick(nodes.x, kept),
    asked: pick(nodes.asked, kept),
    count: pick(nodes.count, kept),
    mean: pick(nodes.mean, kept),
    squares: pick(nodes.squares, kept),
  };
}

export function samplesAsked(nodes: Nodes): number {
  return sum(nodes.asked);
}

export function sampleVariances(nodes: Moments): Variances {
  return {
    variance: tabulate(nodes.count.length, (i) => sampleVariance(nodes, i)),
    dof: nodes.count.map((count) => Math.max(0, count - 1)),
  };
}

/** The nodes as a result lists them, given the variance of one sample at each. */
export function listNodes({ x, count, mean }: Nodes, variance: Float64Array): { nodes?: NodeList } {
  if (x.length > MAX_LISTED_NODES) return {};
  return { nodes: { x: [...x], count: [...count], mean: [...mean], sigma: [...variance.map(Math.sqrt)] } };
}
