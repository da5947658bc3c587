import { isResolved, type Survey, scatterOf, survey } from "../../estimate/fit.ts";
import { nodesWithValues } from "../../estimate/nodes.ts";
import { noiseFromRepeats, repeatsAgree } from "../../estimate/noise/from-repeats.ts";
import { scatterWarning } from "../../estimate/warnings.ts";
import type { Options } from "../options.ts";
import type { Result, Warning } from "../result.ts";
import { LEAST_REPEATS } from "./allocate.ts";
import { allowForRareEvent, mayBeRareEvent } from "./rare-event.ts";
import { refine } from "./refine.ts";
import { estimateOf, resultOf, type Standing } from "./report.ts";
import type { Sampler } from "./sampler.ts";

/** With more nodes than this, no model comes nearer to exact values than the plain series does. */
const MOST_NODES_FOR_MODELS = 600;

/**
 * Follows an oracle without noise as Chebfun would, doubling the nodes until the coefficients level off at rounding
 * error. Gives up, with no result, as soon as two repeats differ.
 */
export async function resolveExact(sampler: Sampler, options: Options): Promise<Result | undefined> {
  const { tolerance = 0, confidence } = options;
  const look = (effort: number): Survey => {
    const nodes = nodesWithValues(sampler.nodes);
    return survey(nodes, noiseFromRepeats(nodes), { ...options, effort });
  };
  const standingOf = (last: Survey): Standing => ({ survey: last, drift: 0, chance: 1 - confidence });
  const finish = (last: Survey, stoppedBy: Result["stoppedBy"]): Result =>
    resultOf(standingOf(last), sampler, options, stoppedBy);

  while (repeatsAgree(sampler.nodes)) {
    const plain = look(0);
    if (mayBeRareEvent(sampler))
      return allowForRareEvent(finish(plain, sampler.left > 0 ? "resolved" : "budget"), options);
    if (isResolved(plain)) return withoutRoundingAlarm(finish(plain, "resolved"), plain);
    const estimate = estimateOf(standingOf(plain), sampler, options);
    if (estimate.errorBound <= tolerance) return finish(plain, "tolerance");

    // Whole numbers may be counts whose repeats agreed by chance, so they go on being repeated.
    const repeats = plain.nodes.mean.every(Number.isInteger) ? LEAST_REPEATS : 1;
    const added = refine(sampler.nodes.x, plain, sampler.lattice, Math.ceil(sampler.left / repeats));
    if (added.length === 0) {
      const result = finish(
        plain.nodes.x.length > MOST_NODES_FOR_MODELS ? plain : look(1),
        sampler.left > 0 ? "resolved" : "budget",
      );
      return { ...result, warnings: [...jaggedness(plain), ...result.warnings] };
    }
    options.onEstimate?.(estimate);
    await sampler.reach(added, repeats);
  }
  return undefined;
}

/** The oracle's own rounding is no flaw in the result, though a cap on the degree may be. */
function withoutRoundingAlarm(result: Result, { smoothing }: Survey): Result {
  if (result.coefficients.length < smoothing.coefficients.length) return result;
  return { ...result, warnings: result.warnings.filter(({ code }) => code !== "unresolved") };
}

/** Residuals that are white and spread over the whole domain are frozen noise, not a feature of f. */
function jaggedness(survey: Survey): Warning[] {
  const { data, fitted } = survey.assessment.claim;
  const scatter = scatterOf(survey);
  const scattered = data.y.filter((y, i) => Math.abs(y - fitted[i]) > scatter / 4).length;
  const jumps = survey.assessment.flaws.some(({ kind }) => kind === "jump");
  const isJagged = survey.smoothing.projection.levelledOff && !jumps && scattered > data.y.length / 8;
  return isJagged ? [scatterWarning(scatter * survey.units.spread)] : [];
}
