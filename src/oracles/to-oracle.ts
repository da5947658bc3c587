import { setMaxListeners } from "node:events";
import type { Plan } from "../estimate/samples.ts";
import { Failure } from "../failure.ts";
import type { Moments } from "../math/statistics/moments.ts";
import type { Oracle } from "../sampling/oracle.ts";
import { callSeeds } from "./call-seeds.ts";
import { Collector } from "./collector.ts";
import { inLanes } from "./lanes.ts";
import type { Source } from "./source.ts";
import { splitPlan } from "./split-plan.ts";

interface CallOptions {
  seed: number;
  firstCallIndex?: number;
  missing?: readonly number[];
  signal?: AbortSignal;
}

/** Answers a method's plans by calls to `source`. The calls and the answers depend on neither concurrency nor timing. */
export function toOracle(source: Source, { seed, firstCallIndex = 0, missing, signal: outer }: CallOptions): Oracle {
  // Every lane listens for the abort, which on the caller's own signal would look like a leak.
  const signal = AbortSignal.any(outer ? [outer] : []);
  setMaxListeners(0, signal);
  const seedOf = callSeeds(seed);
  let nextIndex = firstCallIndex;

  return async (plan) => {
    const collector = new Collector(plan, source.batchSize);
    await inLanes(splitPlan(plan, source.batchSize), source.concurrency, async (piece) => {
      signal.throwIfAborted();
      const index = nextIndex++;
      collector.add(piece, await source.answer({ index, seed: seedOf(index), plan: piece.plan, missing }, signal));
    }).finally(() => outer?.throwIfAborted());
    refuseOverflow(plan, collector.moments);
    return collector.moments;
  };
}

function refuseOverflow({ x }: Plan, { mean, squares }: Moments): void {
  for (let i = 0; i < x.length; i++)
    if (!Number.isFinite(mean[i]) || !Number.isFinite(squares[i]))
      throw new Failure(
        "oracle-undefined",
        `The samples at x = ${x[i]} are so large that their variance overflows. Rescale them, or return null where a run fails.`,
      );
}
