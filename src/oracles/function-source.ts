import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { Failure } from "../failure.ts";
import { inLanes } from "./lanes.ts";
import { eachX, momentsOf, readSample } from "./samples.ts";
import type { Source } from "./source.ts";
import { untilAborted } from "./until-aborted.ts";

/** Null, NaN and the infinities are missing values; true and false are 1 and 0. */
type Sample = number | boolean | null;

/** Takes one fresh sample at x. */
export type OracleFunction = (x: number) => Sample | PromiseLike<Sample>;

const BATCH_SIZE = 16_384;
/** A function that never waits would otherwise keep timers, and so an abort, from being noticed. */
const LONGEST_TURN_MS = 20;

/** Samples a function in this thread, with at most `concurrency` of its promises pending. */
export function functionSource(oracle: OracleFunction, concurrency: number): Source {
  let turnStart = performance.now();
  const giveWay = async (): Promise<void> => {
    await setImmediate();
    turnStart = performance.now();
  };

  return {
    concurrency: 1,
    batchSize: BATCH_SIZE,
    async answer({ plan, missing }, signal) {
      const xs = eachX(plan);
      const samples = new Float64Array(xs.length);
      const take = (i: number): Promise<void> | undefined => {
        signal.throwIfAborted();
        const value = callAt(oracle, xs[i]);
        if (value instanceof Promise) return value.then((resolved) => keep(i, resolved));
        return keep(i, value);
      };
      const keep = (i: number, value: unknown): Promise<void> | undefined => {
        samples[i] = readSample(value) ?? notASample(value, xs[i]);
        return performance.now() - turnStart > LONGEST_TURN_MS ? giveWay() : undefined;
      };
      await untilAborted(inLanes(xs.keys(), concurrency, take), signal);
      return momentsOf(plan, samples, missing);
    },
  };
}

function callAt(oracle: OracleFunction, x: number): unknown {
  try {
    const value = oracle(x);
    if (typeof value !== "object" || value === null) return value;
    return Promise.resolve(value).catch((cause) => threw(cause, x));
  } catch (cause) {
    return threw(cause, x);
  }
}

function threw(cause: unknown, x: number): never {
  const message = `The oracle threw at x = ${x}: ${cause instanceof Error ? cause.message : inspect(cause)}. Return NaN where it has no value.`;
  throw Object.assign(new Failure("oracle-failed", message), { cause });
}

function notASample(value: unknown, x: number): never {
  const shown = inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 80 });
  throw new Failure("oracle-failed", `The oracle returned ${shown} at x = ${x}. Return one number, or NaN for none.`);
}
