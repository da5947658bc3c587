import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { Failure } from "../failure.ts";
import { type Names, namesOf, quotePoint, type SpeltPoint } from "../math/point.ts";
import type { Answer } from "../samples/samples.ts";
import type { Variable } from "../space/variable.ts";
import { inLanes } from "./lanes.ts";
import { eachX, momentsOf, readSample, readSamples, sampleForm, takenPart } from "./samples.ts";
import type { Source } from "./source.ts";
import { untilAborted } from "./until-aborted.ts";

/** Null, NaN and the infinities are missing values; true and false are 1 and 0. */
export type Sample = number | boolean | null;

/** Takes one fresh sample at x. The seed has 31 bits, and is different for every sample. */
export type OracleFunction<X = number, Y = Sample> = (x: X, seed: number) => Y | PromiseLike<Y>;

/** The values of outputs with these names, in their order or by name. Null alone is a run that failed. */
export type OutputValues<Name extends string> = readonly Sample[] | { [Own in Name]?: Sample } | null;

type Sampler = (x: SpeltPoint) => unknown;

const BATCH_SIZE = 16_384;
/** A function that never waits would otherwise keep timers, and so an abort, from being noticed. */
const LONGEST_TURN_MS = 20;

export interface Ledger {
  nextSeed(): number;
  /** Told each call's answer, or as much of it as there is when the call fails or is aborted. */
  record(answer: Answer): void;
}

/** Samples a function in this thread, with at most `concurrency` of its promises pending. */
export function functionSource(
  given: OracleFunction<never, unknown>,
  concurrency: number,
  ledger: Ledger,
  variables?: readonly Variable[],
): Source {
  const names = namesOf({ variables });
  const oracle = given as OracleFunction<SpeltPoint, unknown>;
  // The second parameter of `(x, sigma = 0.1) => …` is not meant for a seed.
  const call = oracle.length === 1 ? (oracle as Sampler) : (x: SpeltPoint): unknown => oracle(x, ledger.nextSeed());
  // Each sample has an array of its own, which the function may keep or change.
  const sample: Sampler = names ? (x) => call([x].flat()) : call;
  let turnStart = performance.now();
  const giveWay = async (): Promise<void> => {
    await setImmediate();
    turnStart = performance.now();
  };

  return {
    concurrency: 1,
    batchSize: BATCH_SIZE,
    async answer({ plan, missing, outputs }, signal) {
      const xs = eachX(plan, variables);
      const width = outputs?.length ?? 1;
      const samples = new Float64Array(width * xs.length);
      const isTaken = new Uint8Array(xs.length);
      const take = (i: number): Promise<void> | undefined => {
        signal.throwIfAborted();
        const value = callAt(sample, xs[i], names);
        if (value instanceof Promise) return value.then((resolved) => keep(i, resolved));
        return keep(i, value);
      };
      const keep = (i: number, value: unknown): Promise<void> | undefined => {
        if (outputs)
          samples.set(readSamples(value, outputs) ?? notASample(value, quotePoint(xs[i], names), outputs), i * width);
        else samples[i] = readSample(value) ?? notASample(value, quotePoint(xs[i], names));
        isTaken[i] = 1;
        return performance.now() - turnStart > LONGEST_TURN_MS ? giveWay() : undefined;
      };
      try {
        await untilAborted(inLanes(xs.keys(), concurrency, take), signal);
      } catch (error) {
        if (isTaken.includes(1)) ledger.record(takenPart({ plan, missing }, samples, isTaken));
        throw error;
      }
      const moments = momentsOf(plan, samples, missing);
      ledger.record({ plan, moments });
      return moments;
    },
  };
}

function callAt(oracle: Sampler, x: SpeltPoint, names: Names): unknown {
  try {
    const value = oracle(x);
    if (typeof value !== "object" || value === null) return value;
    return Promise.resolve(value).catch((cause) => threw(cause, quotePoint(x, names)));
  } catch (cause) {
    return threw(cause, quotePoint(x, names));
  }
}

function threw(cause: unknown, where: string): never {
  const message = `The oracle threw at ${where}: ${cause instanceof Error ? cause.message : inspect(cause)}. Return NaN where it has no value.`;
  throw Object.assign(new Failure("oracle-failed", message), { cause });
}

function notASample(value: unknown, where: string, outputs?: Names): never {
  const shown = inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 80 });
  throw new Failure(
    "oracle-failed",
    `The oracle returned ${shown} at ${where}. Return ${sampleForm(outputs)}, or NaN for none.`,
  );
}
