import { repeatsAgree } from "../../estimate/nodes.ts";
import type { Options } from "../options.ts";
import type { Result } from "../result.ts";
import { toleranceWarning } from "./report.ts";
import type { Sampler } from "./sampler.ts";

/** Without a tolerance, this share of the budget goes to looking for a 1 among 0s, or the reverse. */
const PATIENCE = 0.05;
const LEAST_PATIENCE = 400;

/** Whether all samples so far are 0, or all are 1: a constant, or a 0/1 oracle whose event has not yet come. */
export function mayBeRareEvent({ nodes }: Sampler): boolean {
  const allAre = (value: number): boolean => nodes.mean.every((mean, i) => mean === value || nodes.count[i] === 0);
  return repeatsAgree(nodes) && (allAre(0) || allAre(1));
}

export async function lookForRareEvent(sampler: Sampler, points: number[], options: Options): Promise<void> {
  const { budget, tolerance, confidence } = options;
  const patience = tolerance
    ? unseenChance(1, confidence) / tolerance
    : Math.max(PATIENCE * budget, Math.min(budget / 2, LEAST_PATIENCE));
  const most = Math.ceil(patience / points.length);
  for (let repeats = 2; repeats < most && sampler.left > 0 && mayBeRareEvent(sampler); ) {
    repeats = Math.min(most, 4 * repeats);
    await sampler.reach(points, repeats);
  }
}

export function allowForRareEvent(constant: Result, options: Options): Result {
  const result = { ...constant, errorBound: Math.min(1, unseenChance(constant.samplesUsed, constant.confidence)) };
  const message =
    `All ${result.samplesUsed} samples were ${result.coefficients[0]}. If the oracle is exact, so is the result. ` +
    "If it reports a rare event, errorBound allows for one too rare to have shown; give a tolerance to look longer.";
  return {
    ...result,
    warnings: [...result.warnings, { code: "no-variation", message }, ...toleranceWarning(result, options, true)],
  };
}

/** An event of chance p goes unseen in n samples with chance exp(-np). Its peak is taken as up to 4 times its mean. */
function unseenChance(samples: number, confidence: number): number {
  return (-4 * Math.log(1 - confidence)) / samples;
}
