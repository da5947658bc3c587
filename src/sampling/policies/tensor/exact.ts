import { estimateSurface, fittedAt, type SurfaceEstimation } from "../../../models/tensor/tensor-model.ts";
import { ORACLE_ROUNDING } from "../../../models/curve/exact/exact.ts";
import { boundedField } from "../../../models/field.ts";
import { nodesWithValues } from "../../../samples/nodes.ts";
import { surfaceField } from "../../../models/tensor/field.ts";
import { roughly } from "../../../warnings.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import { LEAST_REPEATS } from "../curve/allocate.ts";
import { allowForRareEvent, answerExactly, awaitVariation, confirmExact } from "../../exact.ts";
import type { Round } from "../../rounds.ts";
import { meetsTolerances } from "../../schedule.ts";
import type { SearchInput } from "../../goals/aim.ts";
import type { BoxSampler } from "../spread-nodes.ts";
import { MAX_NODES } from "./nodes-for.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { SurfaceOptions, SurfaceResult } from "./types.ts";

/** A bound this small a share of the range is all that the normal equations can give. */
const ROUNDING = 1e-11;

/** A fit that would end the run must first predict so many new points. */
const CHECKS = 8;

/** Doubles the nodes of an oracle without noise until a fit predicts new ones to rounding. Gives up as soon as two repeats differ. */
export async function resolveExact(sampler: BoxSampler, options: SurfaceOptions): Promise<SurfaceResult | undefined> {
  const { confidence, variables } = options;
  const chance = 1 - confidence;
  let earlier: SurfaceEstimation | undefined;
  let wasDone = false;
  for (await awaitVariation(sampler, options); sampler.seemsExact; await awaitVariation(sampler, options)) {
    const { answers, nodes, points } = sampler;
    const none = new Float64Array(nodesWithValues(nodes).x.length);
    const samples = { answers, nodes, points, timed: true, noise: { variance: none, dof: none } };
    const fitted = estimateSurface(samples, { ...options, effort: 1 }, earlier);
    const { spread } = fitted.fit.units;
    const miss = earlier ? largestMiss(earlier, fitted) : Infinity;
    const hasHeld = earlier !== undefined && miss <= Math.max(earlier.errorBound(chance), ROUNDING * spread);
    const estimation = earlier && !hasHeld && miss > ORACLE_ROUNDING * spread ? missedBy(miss, fitted) : fitted;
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
    const isDone = (isMet || bound <= ROUNDING * spread) && estimation.fit.freedom < none.length / 2;
    const room = Math.min(MAX_NODES - nodes.x.length, sampler.left);
    const doubling = room > 2 * CHECKS ? Math.min(nodes.x.length, room - CHECKS) : room;
    const fresh = sampler.fresh(isDone ? (wasDone && hasHeld ? 0 : Math.min(CHECKS, room)) : doubling);
    if (fresh.length > 0) {
      options.onEstimate?.(estimateOf(round, sampler, options));
      await sampler.reach(fresh, 1);
      [earlier, wasDone] = [fitted, isDone];
      continue;
    }
    const isResolved = estimation.isExact && miss <= ORACLE_ROUNDING * spread;
    const stoppedBy = !isResolved && isMet ? "tolerance" : !isResolved && sampler.left === 0 ? "budget" : "resolved";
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

/** How far an earlier fit is from the values that a later one has, among which are some that it never saw. */
function largestMiss({ fit }: SurfaceEstimation, { fit: { data, units } }: SurfaceEstimation): number {
  return largest(
    fittedAt(fit, data.points).map((value, i) => Math.abs(value - units.centre - units.spread * data.y[i])),
  );
}

/** A fit whose predecessor passed its own bound at new points has earned no more trust than that. */
function missedBy(miss: number, estimation: SurfaceEstimation): SurfaceEstimation {
  return {
    ...estimation,
    errorBound: (chance) => Math.max(miss, estimation.errorBound(chance)),
    unresolved(chance, remedy) {
      const message = `f is not resolved: the fit missed new points by ${roughly(miss)}, so ${remedy}. Until then errorBound is only an estimate.`;
      const own = estimation.unresolved(chance, remedy);
      return own.length > 0 ? own : [{ code: "unresolved", message }];
    },
  };
}
