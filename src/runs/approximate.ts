import { z } from "zod";
import { Failure, invalidField, type SavedSamples } from "../failure.ts";
import { namesOf } from "../math/point.ts";
import { callSeeds } from "../oracles/call-seeds.ts";
import {
  functionSource,
  type Ledger,
  type OracleFunction,
  type OutputValues,
  type Sample,
} from "../oracles/function-source.ts";
import { type AllowEntry, parseAllowList } from "../oracles/http/guard/allow-list.ts";
import { concurrencySchema } from "../oracles/http/spec.ts";
import type { RunResult } from "../results/result.ts";
import type {
  AnyForm,
  EstimateOf,
  EveryEstimate,
  EveryForm,
  OneCurve,
  OneOrSeveral,
  Pieces,
  PointOf,
  Several,
  Surface,
} from "../results/types.ts";
import { outputNames } from "../samples/outputs.ts";
import type { Answer } from "../samples/samples.ts";
import { choicesOf } from "../space/variable.ts";
import { validate } from "../validate.ts";
import type {
  GivenVariable,
  ResultOver,
  SettingsFor,
  SpecFor,
  ValuesOf,
  WithChoices,
  WithOutputs,
} from "./request/options.ts";
import { type Resolved, requestSchema, resolveRequest, settingsSchema } from "./request/request.ts";
import { run, runOnSource } from "./run.ts";
import { inherit, SAVED_FORMAT, saveAnswer, savedSamplesSchema } from "./saved-samples.ts";

/** The body of POST /approximate, whose oracle may also be a function. */
export type ApproximateOptions<Form extends EveryForm = OneCurve> = SettingsFor<Form> & {
  oracle: OracleFunction<PointOf<Form>> | SpecFor<Form>;
  /** For an async function: the most calls pending at once; 1 by default. */
  concurrency?: number;
  /** For an HTTP oracle: hosts and ranges, as in ORACLE_ALLOW. By default, public and loopback addresses. */
  allow?: string;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the approximation so far after each round of the adaptive method. */
  onEstimate?: (estimate: EstimateOf<Form>) => void;
  /** For a function: the samples of an earlier run, to start from. They count towards `budget`. */
  samples?: SavedSamples;
  /** For a function: told all samples once the run ends, whether it succeeds, fails or is aborted. */
  onSamples?: (samples: SavedSamples) => void;
};

/** The same with `outputs`, whose names are then known to the types of the oracle and the result. */
export type OutputsOptions<Form extends EveryForm, Name extends string> = WithOutputs<SettingsFor<Form>, Name> &
  Pick<ApproximateOptions<Form>, "concurrency" | "allow" | "signal" | "samples" | "onSamples"> & {
    oracle: OracleFunction<PointOf<Form>, OutputValues<NoInfer<Name>>> | SpecFor<Form>;
    onEstimate?: (estimate: Several<EstimateOf<Form>, NoInfer<Name>>) => void;
  };

type OracleOver<Variables, Y = Sample> = OracleFunction<NoInfer<ValuesOf<Variables>>, Y> | SpecFor<Surface>;

const listenerSchema = <T>(): z.ZodOptional<z.ZodCustom<(value: T) => void>> =>
  z.custom<(value: T) => void>((value) => typeof value === "function", "must be a function").optional();

const libraryFieldsSchema = z.looseObject({
  concurrency: concurrencySchema.optional(),
  allow: z.string().default(""),
  signal: z.instanceof(AbortSignal, { error: "must be an AbortSignal" }).optional(),
  onEstimate: listenerSchema<OneOrSeveral<EveryEstimate>>(),
  samples: savedSamplesSchema.optional(),
  onSamples: listenerSchema<SavedSamples>(),
});

/** Approximates a noisy function in the calling thread. Rejects with a `Failure` that names the cause and the remedy. */
export function approximate(options: ApproximateOptions): Promise<RunResult>;
export function approximate(options: ApproximateOptions<Pieces>): Promise<RunResult<Pieces>>;
export function approximate<const Variables extends readonly GivenVariable[]>(
  options: WithChoices<ApproximateOptions<Surface>, Variables> & { oracle: OracleOver<Variables> },
): Promise<ResultOver<Variables>>;
export function approximate<const Variables extends readonly GivenVariable[], Name extends string>(
  options: WithChoices<OutputsOptions<Surface, NoInfer<Name>>, Variables> & {
    outputs: readonly { name: Name }[];
    oracle: OracleOver<Variables, OutputValues<NoInfer<Name>>>;
  },
): Promise<Several<ResultOver<Variables>, Name>>;
export function approximate(options: ApproximateOptions<Surface>): Promise<RunResult<Surface>>;
export function approximate<Name extends string>(
  options: OutputsOptions<OneCurve, Name>,
): Promise<Several<RunResult, Name>>;
export function approximate<Name extends string>(
  options: OutputsOptions<Pieces, Name>,
): Promise<Several<RunResult<Pieces>, Name>>;
export function approximate<Name extends string>(
  options: OutputsOptions<Surface, Name>,
): Promise<Several<RunResult<Surface>, Name>>;
export function approximate(options: ApproximateOptions<AnyForm>): Promise<RunResult<AnyForm>>;
export async function approximate(options: object): Promise<object> {
  const fields = validate(libraryFieldsSchema, options);
  const { oracle, concurrency, allow, signal, onEstimate, samples, onSamples, ...settings } = fields;
  if (typeof oracle === "function")
    return runOnFunction(resolveRequest(validate(settingsSchema, settings)), oracle as OracleFunction, fields);
  const request = resolveRequest(validate(requestSchema, { oracle, ...settings }));
  if (concurrency !== undefined)
    throw invalidField("/concurrency", "applies only to a function; an HTTP oracle has a `concurrency` of its own");
  if (samples || onSamples)
    throw invalidField(samples ? "/samples" : "/onSamples", "applies only to a function; leave it out");
  return run(request, { signal, onEstimate, policy: { allow: allowList(allow), allowLoopback: true } });
}

async function runOnFunction(
  request: Resolved,
  oracle: OracleFunction,
  { concurrency = 1, signal, onEstimate, samples, onSamples }: z.output<typeof libraryFieldsSchema>,
): Promise<OneOrSeveral<RunResult<EveryForm>>> {
  const inherited = samples && inherit(samples, request);
  const answers: Answer[] = [...(inherited ?? [])];
  // The earlier run's sequence of seeds goes on, since another might overlap it.
  const seed = samples?.seed ?? request.seed;
  const seedOf = callSeeds(seed);
  let seedsUsed = samples?.seedsUsed ?? 0;
  const [names, choices, outputs] = [namesOf(request), choicesOf(request), outputNames(request)];
  const ledger: Ledger = { nextSeed: () => seedOf(seedsUsed++), record: (answer) => answers.push(answer) };
  const source = functionSource(oracle, concurrency, ledger, request.variables);
  const save = (): SavedSamples => ({
    format: SAVED_FORMAT,
    seed,
    seedsUsed,
    ...(names && { variables: [...names] }),
    ...(choices && { choices }),
    ...(outputs && { outputs: [...outputs] }),
    answers: answers.map(saveAnswer),
  });
  try {
    return await runOnSource(request, source, { signal, onEstimate, inherited });
  } catch (error) {
    // Not enumerable, so that printing the error does not print them all.
    if (error instanceof Failure) Object.defineProperty(error, "samples", { value: save(), configurable: true });
    throw error;
  } finally {
    onSamples?.(save());
  }
}

function allowList(text: string): AllowEntry[] {
  try {
    return parseAllowList(text);
  } catch (error) {
    throw invalidField("/allow", (error as Error).message);
  }
}
