import { largest } from "../../../math/statistics/arrays.ts";
import { fittedAt } from "../../../models/tensor/regress.ts";
import { type TensorFit, tensorModel } from "../../../models/tensor/tensor-model.ts";
import { ORACLE_ROUNDING } from "../../../models/units.ts";
import { nodesWithValues, noNoise } from "../../../samples/nodes.ts";
import { roughly } from "../../../warnings.ts";
import { exactRound } from "../../exact.ts";
import type { Policy, Run } from "../../policy.ts";
import { meetsTolerances } from "../../schedule.ts";
import type { SpreadNodes } from "../spread-nodes.ts";
import { EXACT, NODES } from "./tuning.ts";

/** Doubles the nodes of an oracle without noise until a fit predicts new ones to rounding. */
export function exactTensorRounds(run: Run, spreadNodes: SpreadNodes): Policy["followExact"] {
  const { sampler, options } = run;
  const chance = 1 - options.confidence;
  let earlier: TensorFit | undefined;
  let wasDone = false;
  return async () => {
    const { answers, nodes, labels } = sampler;
    const valued = nodesWithValues(nodes).x.length;
    const samples = { answers, nodes, labels, timed: true, noise: noNoise(valued) };
    const fitted = tensorModel.fit(samples, { ...options, effort: 1 }, earlier);
    const { spread } = fitted.regression.units;
    const miss = earlier ? largestMiss(earlier, fitted) : Infinity;
    const hasHeld = earlier !== undefined && miss <= Math.max(earlier.errorBound(chance), EXACT.rounding * spread);
    const fit = earlier && !hasHeld && miss > ORACLE_ROUNDING * spread ? missedBy(miss, fitted) : fitted;
    const round = exactRound(fit, run);
    const isMet = meetsTolerances([round], [{ options }]);
    const isDone =
      (isMet || fit.errorBound(chance) <= EXACT.rounding * spread) && fit.regression.parameters < valued / 2;
    const room = Math.min(NODES.most - nodes.x.length, sampler.left);
    const doubling = room > 2 * EXACT.checks ? Math.min(nodes.x.length, room - EXACT.checks) : room;
    const fresh = spreadNodes.next(isDone ? (wasDone && hasHeld ? 0 : Math.min(EXACT.checks, room)) : doubling);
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
function largestMiss({ regression }: TensorFit, { regression: { data, units } }: TensorFit): number {
  return largest(
    fittedAt(regression, data.points).map((value, i) => Math.abs(value - units.centre - units.spread * data.y[i])),
  );
}

/** If the last fit missed new points by more than its bound, this one claims no less than that miss. */
function missedBy(miss: number, fit: TensorFit): TensorFit {
  return {
    ...fit,
    errorBound: (chance) => Math.max(miss, fit.errorBound(chance)),
    unresolved(chance, remedy) {
      const message = `f is not resolved: the fit missed new points by ${roughly(miss)}, so ${remedy}. Until then errorBound is only an estimate.`;
      const own = fit.unresolved(chance, remedy);
      return own.length > 0 ? own : [{ code: "unresolved", message }];
    },
  };
}
