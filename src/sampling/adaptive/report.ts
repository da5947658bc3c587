import type { Flaw } from "../../estimate/bound/local-errors.ts";
import type { Survey } from "../../estimate/fit.ts";
import { listNodes } from "../../estimate/nodes.ts";
import { driftWarning } from "../../estimate/noise/drift.ts";
import { roughly, unresolvedWarning } from "../../estimate/warnings.ts";
import type { Domain } from "../../math/chebyshev/domain.ts";
import { missingValuesWarning } from "../missing.ts";
import type { Options } from "../options.ts";
import type { Estimate, Result, Warning } from "../result.ts";
import type { Sampler } from "./sampler.ts";
import { samplesFor } from "./schedule.ts";

/** Where a run stands after a round. */
export interface Standing {
  survey: Survey;
  /** The change in time that was taken out of the samples. */
  drift: number;
  /** The chance with which this round's bound may fail. */
  chance: number;
}

export function boundOf({ survey, drift, chance }: Standing): number {
  return survey.assessment.verdict(chance).errorBound * survey.units.spread + Math.abs(drift) / 2;
}

export function estimateOf(standing: Standing, sampler: Sampler, { domain, confidence }: Options): Estimate {
  const { coefficients, nodes, noise } = standing.survey;
  return {
    coefficients: [...coefficients],
    domain: [...domain],
    degree: coefficients.length - 1,
    errorBound: boundOf(standing),
    confidence,
    samplesUsed: sampler.used,
    ...listNodes(nodes, noise.variance),
  };
}

export function resultOf(
  standing: Standing,
  sampler: Sampler,
  options: Options,
  stoppedBy: Result["stoppedBy"],
): Result {
  const estimate = estimateOf(standing, sampler, options);
  const remedy = sampler.left > 0 ? "narrow the domain" : "raise the budget";
  const { assessment } = standing.survey;
  // With a step, the gaps between nodes are the user's choice.
  const flaw = assessment.verdict(standing.chance).flaw ?? (options.step ? undefined : assessment.blindSpot());
  const unresolved = flawWarning(flaw, standing.survey, options.domain, remedy);
  return {
    ...estimate,
    method: "adaptive",
    seed: options.seed,
    stoppedBy,
    warnings: [
      ...missingValuesWarning(sampler.nodes),
      ...driftWarning(standing.drift),
      ...(stoppedBy === "tolerance" ? [] : unresolved),
      ...toleranceWarning(estimate, options, stoppedBy === "budget" && unresolved.length === 0),
    ],
  };
}

export function flawWarning(
  flaw: Flaw | undefined,
  { units, coefficients, smoothing }: Survey,
  domain: Domain,
  remedy: string,
): Warning[] {
  const capped = coefficients.length < smoothing.coefficients.length;
  return unresolvedWarning(flaw, { domain, spread: units.spread, capped, remedy });
}

/** A finer result needs more terms, and a run that stops by itself pays for looking, so the plain forecast is short. */
const FORECAST_MARGIN = 1.5;

export function toleranceWarning(
  { errorBound, samplesUsed }: Estimate,
  { tolerance }: Options,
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
