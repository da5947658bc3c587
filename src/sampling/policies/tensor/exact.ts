import { largest } from "../../../math/statistics/arrays.ts";
import { fittedAt } from "../../../models/tensor/fit-surface.ts";
import { type TensorFit, tensorModel } from "../../../models/tensor/tensor-model.ts";
import { ORACLE_ROUNDING } from "../../../models/units.ts";
import { nodesWithValues, noNoise } from "../../../samples/nodes.ts";
import { roughly } from "../../../warnings.ts";
import { exactRound } from "../../exact.ts";
import type { Policy, Run } from "../../policy.ts";
import { meetsTolerances } from "../../schedule.ts";
import type { SpreadNodes } from "../spread-nodes.ts";
import { MAX_NODES } from "./nodes-for.ts";

/** A bound this small a share of the range is all that the normal equations can give. */
const ROUNDING = 1e-11;

/** A fit that would end the run must first predict so many new points. */
const CHECKS = 8;

/** Doubles the nodes of an oracle without noise until a fit predicts new ones to rounding. */
export function exactSurfaceRounds(run: Run, spreadNodes: SpreadNodes): Policy["followExact"] {
  const { sampler, options } = run;
  const chance = 1 - options.confidence;
  let earlier: TensorFit | undefined;
  let wasDone = false;
  return async () => {
    const { answers, nodes, labels } = sampler;
    const valued = nodesWithValues(nodes).x.length;
    const fitted = tensorModel.fit(
      { answers, nodes, labels, timed: true, noise: noNoise(valued) },
      { ...options, effort: 1 },
      earlier,
    );
    const { spread } = fitted.fit.units;
    const miss = earlier ? largestMiss(earlier, fitted) : Infinity;
    const hasHeld = earlier !== undefined && miss <= Math.max(earlier.errorBound(chance), ROUNDING * spread);
    const fit = earlier && !hasHeld && miss > ORACLE_ROUNDING * spread ? missedBy(miss, fitted) : fitted;
    const round = exactRound(fit, run);
    const isMet = meetsTolerances(round, options);
    const isDone = (isMet || fit.errorBound(chance) <= ROUNDING * spread) && fit.fit.freedom < valued / 2;
    const room = Math.min(MAX_NODES - nodes.x.length, sampler.left);
    const doubling = room > 2 * CHECKS ? Math.min(nodes.x.length, room - CHECKS) : room;
    const fresh = spreadNodes.next(isDone ? (wasDone && hasHeld ? 0 : Math.min(CHECKS, room)) : doubling);
    if (fresh.length > 0) {
      run.announce?.(round);
      await sampler.reach(fresh, 1);
      [earlier, wasDone] = [fitted, isDone];
      return undefined;
    }
    const isResolved = fit.isExact && miss <= ORACLE_ROUNDING * spread;
    const stoppedBy = !isResolved && isMet ? "tolerance" : !isResolved && sampler.left === 0 ? "budget" : "resolved";
    return () => ({ ...exactRound({ ...fit, nodes: nodesWithValues(sampler.nodes) }, run), stoppedBy });
  };
}

/** How far an earlier fit is from the values that a later one has, among which are some that it never saw. */
function largestMiss({ fit }: TensorFit, { fit: { data, units } }: TensorFit): number {
  return largest(
    fittedAt(fit, data.points).map((value, i) => Math.abs(value - units.centre - units.spread * data.y[i])),
  );
}

/** A fit whose predecessor passed its own bound at new points has earned no more trust than that. */
function missedBy(miss: number, estimation: TensorFit): TensorFit {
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
