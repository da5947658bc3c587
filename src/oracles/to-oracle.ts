import { setMaxListeners } from "node:events";
import { Failure } from "../failure.ts";
import { quotePoint } from "../math/point.ts";
import type { Moments } from "../math/statistics/moments.ts";
import type { Oracle } from "../samples/oracle.ts";
import { type Output, outputNames } from "../samples/outputs.ts";
import type { Plan } from "../samples/samples.ts";
import { callSeeds } from "./call-seeds.ts";
import { Collector } from "./collector.ts";
import { inLanes } from "./lanes.ts";
import { couldBePaced, type Dispatch, pacedCalls } from "./pacing/paced-calls.ts";
import { withFirstRepeatsTogether } from "./pacing/repeats-together.ts";
import { coordinatesAt, dimensionOf } from "./plan-points.ts";
import type { Source } from "./source.ts";
import { splitPlan } from "./split-plan.ts";

interface CallOptions {
  seed: number;
  firstCallIndex?: number;
  missing?: readonly number[];
  outputs?: readonly Output[];
  signal?: AbortSignal;
}

/** Answers a method's plans by calls to `source`. Only a slow source with `pacing` has calls that depend on timing. */
export function toOracle(source: Source, options: CallOptions): Oracle {
  const { seed, firstCallIndex = 0, missing, signal: outer } = options;
  const outputs = outputNames(options);
  // Every lane listens for the abort, which on the caller's own signal would look like a leak.
  const signal = AbortSignal.any(outer ? [outer] : []);
  setMaxListeners(0, signal);
  const seedOf = callSeeds(seed);
  const pacing = source.pacing && couldBePaced(source.pacing, firstCallIndex) ? source.pacing : undefined;
  const dispatch = pacing ? pacedCalls(source, pacing, firstCallIndex) : fullBatches(source, firstCallIndex);

  const oracle: Oracle = async (plan) => {
    const collector = new Collector(plan, outputs?.length);
    await dispatch(plan, async (piece, index) => {
      signal.throwIfAborted();
      collector.add(
        piece,
        await source.answer({ index, seed: seedOf(index), plan: piece.plan, missing, outputs }, signal),
      );
    }).finally(() => outer?.throwIfAborted());
    refuseOverflow(plan, collector.moments);
    return collector.moments;
  };
  return pacing && firstCallIndex === 0 ? withFirstRepeatsTogether(oracle) : oracle;
}

function fullBatches({ batchSize, concurrency }: Source, firstIndex: number): Dispatch {
  let index = firstIndex;
  return (plan, make) => inLanes(splitPlan(plan, batchSize), concurrency, (piece) => make(piece, index++));
}

function refuseOverflow(plan: Plan, { mean, squares }: Moments): void {
  const group = mean.findIndex((own, k) => !Number.isFinite(own) || !Number.isFinite(squares[k]));
  if (group < 0) return;
  const i = Math.floor((group * plan.count.length) / mean.length);
  throw new Failure(
    "oracle-undefined",
    `The samples at ${quotePoint(dimensionOf(plan) > 1 ? coordinatesAt(plan, i) : plan.x[i])} are so large that their variance overflows. Rescale them, or return null where a run fails.`,
  );
}
