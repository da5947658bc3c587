import { indexOf } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import type { Nodes } from "../nodes.ts";
import type { Answer } from "../samples.ts";
import type { Warning } from "../warnings.ts";
import { roughly } from "../warnings.ts";

/** In standard errors. It is high because a run looks after every round, and noise may have heavy tails. */
const SIGNIFICANT = 5;

/**
 * How much the oracle's values rose from the first sample to the last, or 0 if chance explains it. Only samples at
 * the same x are compared, so the shape of f plays no part.
 */
export function measureDrift(
  answers: readonly Answer[],
  nodes: Nodes,
  noise: Variances,
  dependentNoise: boolean,
): number {
  const meanTime = new Float64Array(nodes.x.length);
  forEachEntry(answers, ({ plan, moments }, entry, time) => {
    const i = indexOf(nodes.x, plan.x[entry]);
    meanTime[i] += (moments.count[entry] * time) / nodes.count[i];
  });
  let along = 0;
  let norm = 0;
  forEachEntry(answers, ({ plan, moments }, entry, time) => {
    const i = indexOf(nodes.x, plan.x[entry]);
    const weight = moments.count[entry] / noise.variance[i];
    if (!Number.isFinite(weight)) return;
    along += weight * (time - meanTime[i]) * (moments.mean[entry] - nodes.mean[i]);
    norm += weight * (time - meanTime[i]) ** 2;
  });
  // Noise that the nodes share does not average out over them.
  const sharing = dependentNoise ? nodes.x.length : 1;
  return Math.abs(along) > SIGNIFICANT * Math.sqrt(sharing * norm) ? along / norm : 0;
}

/** The answers as they would have been at the middle of the run. */
export function withoutDrift(answers: readonly Answer[], drift: number): Answer[] {
  const steady = answers.map(({ plan, moments }) => ({ plan, moments: { ...moments, mean: moments.mean.slice() } }));
  forEachEntry(steady, ({ moments }, entry, time) => {
    moments.mean[entry] -= drift * time;
  });
  return steady;
}

export function driftWarning(drift: number): Warning[] {
  if (drift === 0) return [];
  const message =
    `At the same x, the oracle's values ${drift > 0 ? "rose" : "fell"} by about ${roughly(Math.abs(drift))} during the run. ` +
    "The result is for the middle of the run, and errorBound includes half of that change. " +
    "Let the oracle warm up, or reset its state between calls.";
  return [{ code: "drift", message }];
}

/** Time runs from -1/2 to 1/2, and is counted in samples because a clock would not repeat. */
function forEachEntry(answers: readonly Answer[], visit: (answer: Answer, entry: number, time: number) => void): void {
  const total = answers.reduce((all, { plan }) => plan.count.reduce((a, b) => a + b, all), 0);
  let taken = 0;
  for (const answer of answers) {
    for (let entry = 0; entry < answer.plan.x.length; entry++) {
      visit(answer, entry, (taken + answer.plan.count[entry] / 2) / total - 0.5);
      taken += answer.plan.count[entry];
    }
  }
}
