import { Failure } from "../failure.ts";
import { indexOf, indicesWhere, isRising, largest, pick, sum, tabulate } from "../math/statistics/arrays.ts";
import { emptyMoments, type Moments, mergeGroup, sampleVariance, type Variances } from "../math/statistics/moments.ts";
import type { Answer, Dataset, Nodes } from "./samples.ts";

export function emptyNodes(x: Float64Array): Nodes {
  return { x, asked: new Float64Array(x.length), ...emptyMoments(x.length) };
}

/** Adds an answer, all of whose x are among the nodes. */
export function addAnswer(nodes: Nodes, { plan, moments }: Answer, place = (x: number): string => `x = ${x}`): void {
  for (let entry = 0, i = 0; entry < plan.x.length; entry++) {
    if (nodes.x[i] !== plan.x[entry]) i = nodes.x[i + 1] === plan.x[entry] ? i + 1 : indexOf(nodes.x, plan.x[entry]);
    nodes.asked[i] += plan.count[entry];
    mergeGroup(nodes, i, moments, entry);
    if (!Number.isFinite(nodes.squares[i] + nodes.mean[i] ** 2)) {
      const remedy = "Have it answer in larger units, so that its values stay below 1e150.";
      throw new Failure(
        "oracle-failed",
        `The oracle's values at ${place(nodes.x[i])} are too large to square. ${remedy}`,
      );
    }
  }
}

export function gatherNodes(answers: readonly Answer[], place?: (x: number) => string): Nodes {
  const all = new Float64Array(answers.reduce((total, { plan }) => total + plan.x.length, 0));
  let filled = 0;
  for (const { plan } of answers) {
    all.set(plan.x, filled);
    filled += plan.x.length;
  }
  if (!isRising(all)) all.sort();
  let distinct = 0;
  for (let i = 0; i < all.length; i++) if (i === 0 || all[i] > all[distinct - 1]) all[distinct++] = all[i];
  const nodes = emptyNodes(all.slice(0, distinct));
  for (const answer of answers) addAnswer(nodes, answer, place);
  return nodes;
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

/** Whether some x was sampled twice, and no x ever gave two values. */
export function repeatsAgree(nodes: Moments): boolean {
  return largest(nodes.count) > 1 && nodes.count.every((_, i) => agreeAt(nodes, i));
}

/** An oracle that sums its own samples leaves rounding errors in a variance that should be zero. */
export function agreeAt({ count, mean, squares }: Moments, i: number): boolean {
  return squares[i] <= count[i] * (4 * Number.EPSILON * mean[i]) ** 2;
}

/** Whether most nodes have repeats, so that σ can be read off them with no fit. */
export function hasRepeats({ count }: Nodes): boolean {
  let repeated = 0;
  for (let i = 0; i < count.length; i++) if (count[i] > 1) repeated++;
  return repeated >= (2 / 3) * count.length;
}

/** The noise of so many nodes of an oracle that has none. */
export function noNoise(nodes: number): Variances {
  return { variance: new Float64Array(nodes), dof: new Float64Array(nodes) };
}

export function withoutNoise({ answers, nodes, labels, timed }: Dataset): Dataset {
  return { answers, nodes, labels, timed, noise: noNoise(nodesWithValues(nodes).x.length) };
}

/** Whether a few repeats show that there is no noise. Those of a count or of a coarse reading often agree by chance. */
export function looksExact(nodes: Nodes): boolean {
  const { mean } = nodesWithValues(nodes);
  return repeatsAgree(nodes) && !mean.every(Number.isInteger) && new Set(mean).size > mean.length / 3;
}
