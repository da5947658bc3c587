import { nodesWithValues } from "../nodes.ts";
import { noiseFromRepeats, repeatsAgree } from "../noise.ts";
import type { Options } from "../options.ts";
import type { Result, Warning } from "../result.ts";
import { scatterWarning } from "../wording.ts";
import { LEAST_REPEATS } from "./allocate.ts";
import { surveyGivenNoise } from "./learn-noise.ts";
import { mayBeRareEvent } from "./presample.ts";
import { refine } from "./refine.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { Sampler } from "./sampler.ts";
import type { Survey } from "./survey.ts";

/** Scatter below this share of f's range is taken for the oracle's rounding: single precision, or six printed digits. */
const ROUNDING = 1e-6;

/**
 * Follows an oracle without noise as Chebfun would, doubling the nodes until the coefficients level off at rounding
 * error. Gives up, with no result, as soon as two repeats differ.
 */
export async function resolveExact(sampler: Sampler, options: Options): Promise<Result | undefined> {
  const { tolerance = 0, confidence } = options;
  const look = (effort: number): Survey => {
    const nodes = nodesWithValues(sampler.nodes);
    return surveyGivenNoise(nodes, noiseFromRepeats(nodes), { ...options, trustFloor: 1, effort });
  };
  while (repeatsAgree(sampler.nodes)) {
    const survey = look(0);
    const finish = (last: Survey, stoppedBy: Result["stoppedBy"]): Result =>
      resultOf({ survey: last, drift: 0, chance: 1 - confidence }, sampler, options, stoppedBy);
    if (mayBeRareEvent(sampler)) return allowForRareEvent(finish(survey, "resolved"));
    if (isResolved(survey)) return finish(survey, "resolved");
    const estimate = estimateOf({ survey, drift: 0, chance: 1 - confidence }, sampler, options);
    if (estimate.errorBound <= tolerance) return finish(survey, "tolerance");

    // Whole numbers may be counts whose repeats agreed by chance, so they go on being repeated.
    const repeats = survey.nodes.mean.every(Number.isInteger) ? LEAST_REPEATS : 1;
    const added = refine(sampler.nodes.x, survey, sampler.lattice, Math.ceil(sampler.left / repeats));
    if (added.length === 0) {
      const result = finish(look(1), sampler.left > 0 ? "resolved" : "budget");
      return { ...result, warnings: [...jaggedness(survey), ...result.warnings] };
    }
    options.onEstimate?.(estimate);
    await sampler.reach(added, repeats);
  }
  return undefined;
}

function scatterOf({ smoothing, units }: Survey): number {
  return Math.sqrt(smoothing.projection.dispersion) * units.rounding;
}

function isResolved(survey: Survey): boolean {
  const { lacksFit, projection } = survey.smoothing;
  return projection.levelledOff && (!lacksFit || scatterOf(survey) < ROUNDING);
}

/** Residuals that are white and spread over the whole domain are frozen noise, not a feature of f. */
function jaggedness(survey: Survey): Warning[] {
  const { data, fitted } = survey.assessment.claim;
  const scatter = scatterOf(survey);
  const scattered = data.y.filter((y, i) => Math.abs(y - fitted[i]) > scatter / 4).length;
  const isJagged = survey.smoothing.projection.levelledOff && scattered > data.y.length / 8;
  return isJagged ? [scatterWarning(scatter * survey.units.spread)] : [];
}

/** An event of chance p goes unseen in n samples with chance exp(-np). Its peak may be a few times its mean. */
function allowForRareEvent(result: Result): Result {
  const errorBound = (-4 * Math.log(1 - result.confidence)) / result.samplesUsed;
  const message =
    `All ${result.samplesUsed} samples were ${result.coefficients[0]}. If the oracle is exact, so is the result. ` +
    "If it reports a rare event, errorBound allows for one too rare to have shown; raise the budget to look longer.";
  return { ...result, errorBound, warnings: [...result.warnings, { code: "no-variation", message }] };
}
