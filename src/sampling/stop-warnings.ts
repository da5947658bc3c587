import { roughly, type Warning } from "../warnings.ts";
import type { GoalAnswer } from "./goals/aim.ts";
import type { Options } from "./options.ts";
import type { AnyResult } from "../results/types.ts";
import { samplesFor } from "./schedule.ts";

/** A finer result needs more terms, and a run that stops by itself pays for looking, so the plain forecast is short. */
const FORECAST_MARGIN = 2;

type Stopped = Pick<AnyResult, "errorBound" | "samplesUsed" | "stoppedBy"> & { answer: GoalAnswer | undefined };

/** What a run left undone when it stopped. A curve within its tolerance needs no more resolving. */
export function stopWarnings(result: Stopped, unresolved: Warning[], options: Pick<Options, "tolerance">): Warning[] {
  const { stoppedBy, samplesUsed } = result;
  const { shortfall = 0, warnings: ofGoal = [] } = result.answer ?? {};
  if (stoppedBy === "tolerance" && options.tolerance !== undefined) return ofGoal;
  const isNoise = stoppedBy === "budget" && unresolved.length === 0;
  const warnings = [...unresolved, ...ofGoal, ...toleranceWarning(result, options, isNoise)];
  if (shortfall <= 1) return warnings;
  const message =
    `An interval reaches ${roughly(shortfall)} times as far as the goal's tolerance. ` +
    `${adviceFor(shortfall, samplesUsed, isNoise)} Where f is flat, an interval shrinks more slowly, or not at all.`;
  return [...warnings, { code: "tolerance-not-reached", message }];
}

export function toleranceWarning(
  { errorBound, samplesUsed }: Pick<AnyResult, "errorBound" | "samplesUsed">,
  { tolerance }: Pick<Options, "tolerance">,
  isNoise: boolean,
): Warning[] {
  if (tolerance === undefined || errorBound <= tolerance) return [];
  const advice = adviceFor(errorBound / tolerance, samplesUsed, isNoise);
  const message = `errorBound is ${roughly(errorBound)}, above the tolerance of ${tolerance}. ${advice}`;
  return [{ code: "tolerance-not-reached", message }];
}

function adviceFor(shortfall: number, samplesUsed: number, isNoise: boolean): string {
  const budget = Math.min(1e300, FORECAST_MARGIN * samplesFor(shortfall, samplesUsed));
  return isNoise
    ? `A budget of about ${roughly(Math.ceil(budget))} should do; resuming with it reuses every sample.`
    : "What is left is not noise, so more samples alone may not help: see the other warnings, or ask for less.";
}
