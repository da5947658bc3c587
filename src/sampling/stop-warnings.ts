import { undefinedWarning } from "../samples/missing.ts";
import { roughly, type Warning } from "../warnings.ts";
import type { Options } from "./options.ts";
import type { LastRound } from "./policy.ts";
import type { Sampler } from "./sampler.ts";
import { samplesFor } from "./schedule.ts";
import { FORECAST } from "./tuning.ts";

/** What a run left undone when it stopped. A result within its tolerance needs no more resolving. */
export function stopWarnings(
  { fit, chance, answer, stoppedBy }: LastRound,
  sampler: Sampler,
  { tolerance, seeksOptimum }: Options,
): Warning[] {
  const { shortfall = 0, warnings: ofGoal = [] } = answer ?? {};
  if (stoppedBy === "tolerance" && Number.isFinite(tolerance)) return ofGoal;
  const remedy =
    sampler.left === 0 ? "raise the budget" : sampler.space.dimension > 1 ? "ask for less" : "narrow the domain";
  const unresolved = [...fit.unresolved(chance, remedy), ...(seeksOptimum ? undefinedWarning(sampler) : [])];
  const isNoise = stoppedBy === "budget" && unresolved.length === 0;
  const samplesUsed = sampler.used;
  const warnings = [...unresolved, ...ofGoal];
  if (tolerance !== undefined && fit.errorBound(chance) > tolerance) {
    const errorBound = fit.errorBound(chance);
    const advice = adviceFor(errorBound / tolerance, samplesUsed, isNoise);
    warnings.push({
      code: "tolerance-not-reached",
      message: `errorBound is ${roughly(errorBound)}, above the tolerance of ${tolerance}. ${advice}`,
    });
  }
  if (shortfall <= 1) return warnings;
  const message =
    `An interval reaches ${roughly(shortfall)} times as far as the goal's tolerance. ` +
    `${adviceFor(shortfall, samplesUsed, isNoise)} Where f is flat, an interval shrinks more slowly, or not at all.`;
  return [...warnings, { code: "tolerance-not-reached", message }];
}

function adviceFor(shortfall: number, samplesUsed: number, isNoise: boolean): string {
  const budget = Math.min(1e300, FORECAST.adviceMargin * samplesFor(shortfall, samplesUsed));
  return isNoise
    ? `A budget of about ${roughly(Math.ceil(budget))} should do; resuming with it reuses every sample.`
    : "What is left is not noise, so more samples alone may not help: see the other warnings, or ask for less.";
}
