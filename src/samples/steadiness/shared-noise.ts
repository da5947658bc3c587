import { indicesWhere, largest, sum, tabulate } from "../../math/statistics/arrays.ts";
import { sampleVariance } from "../../math/statistics/moments.ts";
import { studentLevel } from "../../math/statistics/tails.ts";
import type { Warning } from "../../warnings.ts";
import { agreeAt, gatherNodes, repeatsAgree } from "../nodes.ts";
import type { Answer, Nodes } from "../samples.ts";
import { type Entry, hasSignificantSum, SIGNIFICANT, timelineOf } from "./timeline.ts";

/** For batch means. Few, so that each batch is longer than the correlation time. */
const BATCHES = 4;
/** With more repeats than this, rare events too may make every node differ. */
const FEW_REPEATS = 10;

/** Whether consecutive entries lie on the same side of their nodes' means: the lag-1 autocorrelation is beyond chance. */
export function isSerial(entries: readonly Entry[]): boolean {
  if (entries.length < 2) return false;
  const z = Float64Array.from(entries, ({ count, score }) => Math.sqrt(count) * score);
  const products = tabulate(z.length - 1, (k) => z[k] * z[k + 1]);
  return (
    sum(products) > (SIGNIFICANT * sum(z.map((value) => value * value))) / Math.sqrt(z.length) &&
    hasSignificantSum(products)
  );
}

/** Whether the noise is drawn once for each call: the first call's repeats all agree, and later calls differ from it. */
export function isDrawnPerCall(answers: readonly Answer[], nodes: Nodes): boolean {
  if (!repeatsAgree(gatherNodes(answers.slice(0, 1)))) return false;
  if (isSerial(timelineOf(answers, nodes))) return true;
  // Too few samples for that test. Unless values are counts, independent noise would have shown in the first call.
  if (largest(nodes.count) > FEW_REPEATS) return false;
  const again = indicesWhere(nodes.x.length, (i) => nodes.count[i] > 2 && answers[0].plan.x.includes(nodes.x[i]));
  const isCount = answers[0].moments.mean.every(Number.isInteger);
  return !isCount && again.length > 1 && again.every((i) => !agreeAt(nodes, i));
}

/** Noise that is drawn once for each call shows only at the nodes that several calls have met, and best at the loudest. */
export function varianceBetweenCalls(nodes: Nodes): number {
  return largest(nodes.count.map((count, i) => (count > 1 ? sampleVariance(nodes, i) : 0)));
}

/**
 * A bound on the shift of all of f by correlated noise. The standard error of the mean score is the larger of two: by
 * batch means, and with each run of equal signs as one draw.
 */
export function sharedError(entries: readonly Entry[], variance: number, chance: number): number {
  const total = sum(Float64Array.from(entries, ({ count }) => count));
  const batches = new Float64Array(BATCHES);
  const stretches = [0];
  for (const [k, { count, score, time }] of entries.entries()) {
    batches[Math.floor((time + 0.5) * BATCHES)] += (count * score) / total;
    if (k > 0 && score * entries[k - 1].score < 0) stretches.push(0);
    stretches[stretches.length - 1] += (count * score) / total;
  }
  const deviation = Math.sqrt(
    Math.max(...[[...batches], stretches].map((parts) => parts.reduce((all, part) => all + part * part, 0))),
  );
  const dof = BATCHES - 1;
  return studentLevel(chance, dof) * deviation * Math.sqrt((BATCHES / dof) * variance);
}

export function sharedNoiseWarning(isPerCall: boolean): Warning {
  const finding = isPerCall
    ? "Samples of one call have the same noise, and it changes only from call to call."
    : "Consecutive samples share their noise, even at different x.";
  const message =
    `${finding} The likely cause is the seed: seed the generator once for each call, not again for each sample or x, ` +
    "and carry no state from one sample to the next. Shared noise does not average out: errorBound is widened for " +
    "it, but is only an estimate.";
  return { code: "correlated-noise", message };
}
