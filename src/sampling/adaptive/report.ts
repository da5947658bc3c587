import type { Piecewise } from "../../estimate/estimate-pieces.ts";
import { join } from "../../estimate/join-pieces.ts";
import { listNodes } from "../../estimate/nodes.ts";
import type { Warning } from "../../estimate/warnings.ts";
import { roughly } from "../../estimate/warnings.ts";
import { endsOf } from "../../math/chebyshev/domain.ts";
import { bandInY, formOf } from "../form.ts";
import { missingValuesWarning } from "../missing.ts";
import type { Options } from "../options.ts";
import type { AnyEstimate, AnyResult } from "../result.ts";
import type { Sampler } from "./sampler.ts";
import { samplesFor } from "./schedule.ts";

/** The estimate after a round, and the chance with which that round's bound may fail. */
export interface Round {
  piecewise: Piecewise;
  chance: number;
}

export function estimateOf(
  { piecewise, chance }: Round,
  sampler: Sampler,
  { domain, confidence, split }: Options,
): AnyEstimate {
  const estimation = join(piecewise);
  const { nodes, noise } = estimation;
  return {
    ...formOf(piecewise, split, chance),
    domain: endsOf(domain),
    errorBound: estimation.errorBound(chance),
    confidence,
    samplesUsed: sampler.used,
    ...listNodes(nodes, noise.variance),
  };
}

export function resultOf(
  round: Round,
  sampler: Sampler,
  options: Options,
  stoppedBy: AnyResult["stoppedBy"],
): AnyResult {
  const { piecewise, chance } = round;
  const estimation = join(piecewise);
  const estimate = estimateOf(round, sampler, options);
  const remedy = sampler.left > 0 ? "narrow the domain" : "raise the budget";
  // With a step, the gaps between nodes are the user's choice.
  const unresolved = estimation.unresolved(chance, remedy, !options.step);
  return {
    ...estimate,
    method: "adaptive",
    seed: options.seed,
    stoppedBy,
    band: bandInY(estimation.band(chance).band, options.yScale),
    warnings: [
      ...missingValuesWarning(sampler.nodes),
      ...estimation.warnings,
      ...(stoppedBy === "tolerance" ? [] : unresolved),
      ...toleranceWarning(estimate, options, stoppedBy === "budget" && unresolved.length === 0),
    ],
  };
}

/** A finer result needs more terms, and a run that stops by itself pays for looking, so the plain forecast is short. */
const FORECAST_MARGIN = 2;

export function toleranceWarning(
  { errorBound, samplesUsed }: Pick<AnyEstimate, "errorBound" | "samplesUsed">,
  { tolerance }: Pick<Options, "tolerance">,
  isNoise: boolean,
): Warning[] {
  if (tolerance === undefined || errorBound <= tolerance) return [];
  const budget = Math.min(1e300, FORECAST_MARGIN * samplesFor(tolerance, errorBound, samplesUsed));
  const advice = isNoise
    ? `A budget of about ${roughly(Math.ceil(budget))} should do; resuming with it reuses every sample.`
    : "What is left is not noise, so more samples alone may not help: see the other warnings, or ask for less.";
  const message = `errorBound is ${roughly(errorBound)}, above the tolerance of ${tolerance}. ${advice}`;
  return [{ code: "tolerance-not-reached", message }];
}
