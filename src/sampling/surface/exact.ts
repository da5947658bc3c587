import { estimateSurface, type SurfaceEstimation } from "../../estimate/estimate-surface.ts";
import { boundedField } from "../../estimate/field.ts";
import { nodesWithValues } from "../../estimate/nodes.ts";
import { surfaceField } from "../../estimate/surface-field.ts";
import { LEAST_REPEATS } from "../adaptive/allocate.ts";
import { allowForRareEvent, answerExactly, awaitVariation, confirmExact } from "../adaptive/confirm.ts";
import type { Round } from "../adaptive/rounds.ts";
import { meetsTolerances } from "../adaptive/schedule.ts";
import type { SearchInput } from "../goal/aim.ts";
import type { BoxSampler } from "./box-sampler.ts";
import { MAX_NODES } from "./nodes-for.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { SurfaceOptions, SurfaceResult } from "./types.ts";

/** A bound this small a share of the range is all that the normal equations can give. */
const ROUNDING = 1e-11;

/** Doubles the nodes of an oracle without noise until the residuals are rounding errors. Gives up as soon as two repeats differ. */
export async function resolveExact(sampler: BoxSampler, options: SurfaceOptions): Promise<SurfaceResult | undefined> {
  const { confidence, variables } = options;
  const chance = 1 - confidence;
  let earlier: SurfaceEstimation | undefined;
  for (await awaitVariation(sampler, options); sampler.seemsExact; await awaitVariation(sampler, options)) {
    const { answers, nodes, points } = sampler;
    const none = new Float64Array(nodesWithValues(nodes).x.length);
    const samples = { answers, nodes, points, timed: true, noise: { variance: none, dof: none } };
    const estimation = estimateSurface(samples, { ...options, effort: 1 }, earlier);
    const bound = estimation.errorBound(chance);
    const inputAt = (errorBound: number): SearchInput => ({
      field: boundedField(surfaceField(estimation, variables), errorBound),
      space: sampler.space,
    });
    const roundOf = (fitted: SurfaceEstimation): Round<SurfaceEstimation> => ({
      fitted,
      chance,
      answer: answerExactly(inputAt, bound, sampler, options),
    });
    const round = roundOf(estimation);
    const isMet = meetsTolerances(bound, round.answer, options);
    const isDone =
      (isMet || bound <= ROUNDING * estimation.fit.units.spread) && estimation.fit.freedom < none.length / 2;
    const fresh = isDone ? [] : sampler.fresh(Math.min(nodes.x.length, MAX_NODES - nodes.x.length, sampler.left));
    if (fresh.length > 0) {
      options.onEstimate?.(estimateOf(round, sampler, options));
      await sampler.reach(fresh, 1);
      earlier = estimation;
      continue;
    }
    const stoppedBy = estimation.isExact
      ? "resolved"
      : isMet
        ? "tolerance"
        : sampler.left === 0
          ? "budget"
          : "resolved";
    await confirmExact(sampler, options);
    if (!sampler.seemsExact) break;
    const result = resultOf(
      roundOf({ ...estimation, nodes: nodesWithValues(sampler.nodes) }),
      sampler,
      options,
      stoppedBy,
    );
    return allowForRareEvent(result, sampler, options);
  }
  // The noise of a node can be read only from repeats.
  await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
  return undefined;
}
