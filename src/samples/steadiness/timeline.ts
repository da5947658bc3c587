import { indexOf, sum } from "../../math/statistics/arrays.ts";
import { sampleVariance } from "../../math/statistics/moments.ts";
import { agreeAt } from "../nodes.ts";
import type { Answer, Nodes } from "../samples.ts";

/** Samples that were taken together at one x, compared with all of that node's, so that f plays no part. */
export interface Entry {
  node: number;
  count: number;
  time: number;
  /** Their mean less the node's. */
  deviation: number;
  /** `deviation` over the node's own standard deviation, which stays bounded even for a rare event. */
  score: number;
}

/** The entries in the order taken, but for those at nodes whose samples are all equal. */
export function timelineOf(answers: readonly Answer[], nodes: Nodes): Entry[] {
  const entries: Entry[] = [];
  forEachEntry(answers, ({ plan, moments }, entry, time) => {
    const node = indexOf(nodes.x, plan.x[entry]);
    const count = moments.count[entry];
    if (count === 0 || agreeAt(nodes, node)) return;
    const deviation = moments.mean[entry] - nodes.mean[node];
    entries.push({ node, count, time, deviation, score: deviation / Math.sqrt(sampleVariance(nodes, node)) });
  });
  return entries;
}

/** Time runs from -1/2 to 1/2, and is counted in samples because a clock would not repeat. */
export function forEachEntry(
  answers: readonly Answer[],
  visit: (answer: Answer, entry: number, time: number) => void,
): void {
  const total = answers.reduce((all, { plan }) => all + sum(plan.count), 0);
  let taken = 0;
  for (const answer of answers) {
    for (let entry = 0; entry < answer.plan.x.length; entry++) {
      visit(answer, entry, (taken + answer.plan.count[entry] / 2) / total - 0.5);
      taken += answer.plan.count[entry];
    }
  }
}

/** A self-normalised test, |Σx| > 4√Σx², which a few huge terms cannot pass. */
export function hasSignificantSum(terms: Float64Array): boolean {
  return Math.abs(sum(terms)) > 4 * Math.sqrt(sum(terms.map((term) => term * term)));
}

/** In standard errors. It is high because a run looks after every round, and noise may have heavy tails. */
export const SIGNIFICANT = 5;
