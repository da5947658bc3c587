import { estimate } from "../../estimate/estimate.ts";
import { exactnessOf } from "../../estimate/exact.ts";
import type { Fit } from "../../estimate/fit.ts";
import { nodesWithValues, repeatsAgree } from "../../estimate/nodes.ts";
import { resolutionOf } from "../../estimate/resolution.ts";
import { scatterWarning } from "../../estimate/warnings.ts";
import type { Options } from "../options.ts";
import type { Result } from "../result.ts";
import { LEAST_REPEATS } from "./allocate.ts";
import { allowForRareEvent, mayBeRareEvent } from "./rare-event.ts";
import { refine } from "./refine.ts";
import type { Round } from "./report.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { Sampler } from "./sampler.ts";

/** With more nodes than this, no model comes nearer to exact values than the plain series does. */
const MOST_NODES_FOR_MODELS = 600;

/**
 * Follows an oracle without noise as Chebfun would, doubling the nodes until the coefficients level off at rounding
 * error. Gives up, with no result, as soon as two repeats differ.
 */
export async function resolveExact(sampler: Sampler, options: Options): Promise<Result | undefined> {
  const { tolerance = 0, confidence } = options;
  const look = (effort: number): Round => {
    const none = new Float64Array(nodesWithValues(sampler.nodes).x.length);
    const estimation = estimate({ ...sampler, noise: { variance: none, dof: none } }, { ...options, effort });
    return { estimation, chance: 1 - confidence };
  };
  const finish = (last: Round, stoppedBy: Result["stoppedBy"]): Result => resultOf(last, sampler, options, stoppedBy);

  while (repeatsAgree(sampler.nodes)) {
    const plain = look(0);
    if (mayBeRareEvent(sampler))
      return allowForRareEvent(finish(plain, sampler.left > 0 ? "resolved" : "budget"), options);
    const { isResolved, jaggedness } = exactnessOf(plain.estimation.fit);
    if (isResolved) return withoutRoundingAlarm(finish(plain, "resolved"), plain.estimation.fit);
    const soFar = estimateOf(plain, sampler, options);
    if (soFar.errorBound <= tolerance) return finish(plain, "tolerance");

    // Whole numbers may be counts whose repeats agreed by chance, so they go on being repeated.
    const repeats = plain.estimation.nodes.mean.every(Number.isInteger) ? LEAST_REPEATS : 1;
    const added = refine(
      sampler.nodes.x,
      resolutionOf(plain.estimation),
      sampler.lattice,
      Math.ceil(sampler.left / repeats),
    );
    if (added.length === 0) {
      const result = finish(
        plain.estimation.nodes.x.length > MOST_NODES_FOR_MODELS ? plain : look(1),
        sampler.left > 0 ? "resolved" : "budget",
      );
      return { ...result, warnings: [...(jaggedness > 0 ? [scatterWarning(jaggedness)] : []), ...result.warnings] };
    }
    options.onEstimate?.(soFar);
    await sampler.reach(added, repeats);
  }
  return undefined;
}

/** The oracle's own rounding is no fault of the result, though a cap on the degree may be. */
function withoutRoundingAlarm(result: Result, { smoothing }: Fit): Result {
  if (result.coefficients.length < smoothing.coefficients.length) return result;
  return { ...result, warnings: result.warnings.filter(({ code }) => code !== "unresolved") };
}
