import type { ExactEstimate } from "../../estimate/exact.ts";
import { nodesWithValues } from "../../estimate/nodes.ts";
import { scatterWarning } from "../../estimate/warnings.ts";
import { largest } from "../../math/statistics/arrays.ts";
import type { Options } from "../options.ts";
import type { Result } from "../result.ts";
import { LEAST_REPEATS } from "./allocate.ts";
import { allowForRareEvent, confirmExact } from "./confirm.ts";
import { type ExactStep, nextExactStep } from "./exact-step.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { Sampler } from "./sampler.ts";

/**
 * Follows an oracle without noise as Chebfun would, doubling the nodes until the coefficients level off at rounding
 * error. Gives up, with no result, as soon as two repeats differ.
 */
export async function resolveExact(sampler: Sampler, options: Options): Promise<Result | undefined> {
  if (!sampler.seemsExact) return undefined;
  const chance = 1 - options.confidence;
  // Noise that is drawn once for each call shows only in a second one.
  if (!options.deterministic && sampler.answers.length === 1)
    await sampler.repeat([sampler.nodes.x[0], sampler.nodes.x[sampler.nodes.x.length - 1]]);

  while (sampler.seemsExact) {
    const step = nextExactStep(sampler, options);
    const { exact, added } = step;
    if (added.length > 0) {
      options.onEstimate?.(estimateOf({ estimation: exact.estimation, chance }, sampler, options));
      await sampler.reach(added, 1);
    }
    if (!options.deterministic && !exact.isResolved) await sampler.repeat([worstNode(exact)]);
    if (added.length > 0) continue;
    await confirmExact(sampler, options);
    if (sampler.seemsExact) return finish(step, sampler, options);
  }
  // The noise of a node can be read only from repeats.
  await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
  return undefined;
}

/** An event in a node's only sample looks like detail that no grid resolves, until that node is asked again. */
function worstNode({ estimation, residuals }: ExactEstimate): number {
  return estimation.nodes.x[residuals.indexOf(largest(residuals))];
}

function finish({ exact, isShortOfBudget }: ExactStep, sampler: Sampler, options: Options): Result {
  const { tolerance = 0, confidence, deterministic } = options;
  const chance = 1 - confidence;
  const isMet = exact.estimation.errorBound(chance) <= tolerance;
  const stoppedBy = isShortOfBudget ? "budget" : isMet && !exact.isResolved ? "tolerance" : "resolved";
  const isJagged = exact.jaggedness > 0 && !exact.isResolved && stoppedBy !== "tolerance";
  // Confirming has changed the counts and no value.
  const nodes = nodesWithValues(sampler.nodes);
  const none = new Float64Array(nodes.x.length);
  const estimation = {
    ...exact.estimation,
    nodes,
    noise: { variance: none, dof: none },
    warnings: isJagged ? [scatterWarning(exact.jaggedness, deterministic)] : [],
  };
  return allowForRareEvent(resultOf({ estimation, chance }, sampler, options, stoppedBy), sampler, options);
}
