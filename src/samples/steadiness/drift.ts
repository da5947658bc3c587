import { sum } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { roughly, type Warning } from "../../warnings.ts";
import type { Answer, Nodes } from "../samples.ts";
import { isSerial } from "./shared-noise.ts";
import { forEachEntry, hasSignificantSum, SIGNIFICANT, timelineOf } from "./timeline.ts";

/** Where consecutive samples share noise, the slope is judged by its scatter over this many parts of the run. */
const PARTS = 12;
const SIGNIFICANT_OVER_PARTS = 4;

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
  const entries = timelineOf(answers, nodes).filter(({ node }) => noise.variance[node] > 0);
  const meanTime = new Float64Array(nodes.x.length);
  for (const { node, count, time } of entries) meanTime[node] += (count * time) / nodes.count[node];
  const lags = Float64Array.from(entries, ({ node, time }) => time - meanTime[node]);
  const weights = lags.map((lag, k) => (lag * entries[k].count) / noise.variance[entries[k].node]);
  const products = weights.map((weight, k) => weight * entries[k].deviation);
  const along = sum(products);
  const norm = sum(weights.map((weight, k) => weight * lags[k]));
  // Noise that the nodes share does not average out over them.
  const sharing = dependentNoise ? nodes.x.length : 1;
  if (!(Math.abs(along) > SIGNIFICANT * Math.sqrt(sharing * norm) && hasSignificantSum(products))) return 0;

  const drift = along / norm;
  const left = entries.map((entry, k) => {
    const deviation = entry.deviation - drift * lags[k];
    return { ...entry, deviation, score: deviation / Math.sqrt(noise.variance[entry.node]) };
  });
  if (!isSerial(left)) return drift;
  const parts = new Float64Array(PARTS);
  for (const [k, { time, deviation }] of left.entries())
    parts[Math.floor((time + 0.5) * PARTS)] += weights[k] * deviation;
  return Math.abs(along) > SIGNIFICANT_OVER_PARTS * Math.hypot(...parts) ? drift : 0;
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
