import { indicesWhere, largest, mean, pick, smallest, sum } from "../../math/statistics/arrays.ts";
import { sampleVariance } from "../../math/statistics/moments.ts";
import { roughly, type Warning } from "../../warnings.ts";
import { agreeAt } from "../nodes.ts";
import type { Answer, Nodes } from "../samples.ts";

/** A value rounded up with chance p has variance p(1 − p) steps², which averages 1/6 over p. */
const LEAST_VARIANCE = 1 / 6;
const STANDARD_ERRORS = 3;

/**
 * A warning if the oracle rounds so coarsely that its noise seldom reaches the next step. Counts and coins stick at
 * their least and greatest values too, so only those in between are evidence.
 */
export function roundingWarning(answers: readonly Answer[], nodes: Nodes): Warning[] {
  const values = Float64Array.from(
    answers.flatMap(({ moments }) => [...moments.mean.filter((_, k) => moments.count[k] > 0 && agreeAt(moments, k))]),
  ).sort();
  const step = stepOf(values);
  if (step === undefined) return [];
  const levels = nodes.mean.map((value) => Math.round((value - values[0]) / step));
  const top = Math.round((values[values.length - 1] - values[0]) / step);
  const inner = indicesWhere(levels.length, (i) => nodes.count[i] > 1 && levels[i] > 0 && levels[i] < top);
  if (new Set(pick(levels, inner)).size < 2) return [];
  // Two adjacent values have a variance of at most 1/2, and a loud stretch must not hide a quiet one.
  const variances = Float64Array.from(inner, (i) => Math.min(0.5, sampleVariance(nodes, i) / step ** 2));
  // The standard error of their mean at that limit: Var p(1 − p) = 1/180, plus sampling error.
  const error = Math.sqrt(sum(pick(nodes.count, inner).map((count) => 1 / 180 + 0.1 / count))) / inner.length;
  if (mean(variances) > LEAST_VARIANCE - STANDARD_ERRORS * error) return [];
  const message =
    `The oracle's values come in steps of ${roughly(step)}, which is coarse beside its noise. Their mean is then a ` +
    "staircase, up to half a step from the unrounded function, and the result follows that. Have it give more digits.";
  return [{ code: "no-variation", message }];
}

/** The spacing of the rising values, if they are all multiples of one apart. */
function stepOf(values: Float64Array): number | undefined {
  const rounding = 1e-12 * largest(values.map(Math.abs));
  const gaps = values.map((value, k) => value - values[k - 1]).filter((gap) => gap > rounding);
  const step = smallest(gaps);
  return gaps.length > 0 && gaps.every((gap) => Math.abs(gap / step - Math.round(gap / step)) < 0.01)
    ? step
    : undefined;
}
