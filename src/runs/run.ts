import { invalidField } from "../failure.ts";
import { namesOf } from "../math/point.ts";
import type { AddressPolicy } from "../oracles/http/guard/address-guard.ts";
import type { AttemptListener } from "../oracles/http/retry.ts";
import type { Source } from "../oracles/source.ts";
import { buildModel } from "../oracles/synthetic/model.ts";
import { withOffsets } from "../oracles/synthetic/offsets.ts";
import { syntheticSource } from "../oracles/synthetic/synthetic-source.ts";
import { toOracle } from "../oracles/to-oracle.ts";
import type { RunResult } from "../results/result.ts";
import { mapOutputs } from "../results/several.ts";
import type { EveryEstimate, EveryForm, EveryResult, OneOrSeveral } from "../results/types.ts";
import type { Oracle } from "../samples/oracle.ts";
import type { Options, RunOptions } from "../sampling/options.ts";
import { runMethod } from "../sampling/run-method.ts";
import { knownSigma } from "./known-sigma.ts";
import type { Resolved, ResolvedRequest } from "./request/request.ts";
import { startAnswer, startWarning } from "./request/start.ts";
import { trueError, trueSurfaceError } from "./true-error.ts";

/** So few samples may be taken by hand, and a person minds each further table. */
const BENCH = { budget: 200, rounds: 6 };

/** What surrounds a run without being part of its request. */
export interface RunContext extends Pick<Options, "inherited" | "hasTimeToEstimate"> {
  onEstimate?: (estimate: OneOrSeveral<EveryEstimate>) => void;
  /** Aborting it drops the calls in flight, and the run rejects with its reason. */
  signal?: AbortSignal;
  policy: AddressPolicy;
  /** Wraps the source outside its retries: the place for a journal and for progress. */
  wrapSource?: (source: Source) => Source;
  /** Where call numbering starts, so that a resumed job never repeats the seed of an earlier call. */
  firstCallIndex?: number;
  /** Told the outcome and latency of each attempt to call an HTTP oracle. */
  onAttempt?: AttemptListener;
}

/** One run, from request to result. */
export async function run(request: ResolvedRequest, context: RunContext): Promise<OneOrSeveral<RunResult<EveryForm>>> {
  const { wrapSource = (source): Source => source } = context;
  if (request.oracle.type === "ask-tell")
    throw invalidField("/oracle/type", 'is "ask-tell", whose samples you take yourself; call `askTell` instead');
  if (request.oracle.type === "http") {
    // The HTTP client is slow to load, and ends the process where WebAssembly gets no memory.
    const { openHttpSource } = await import("../oracles/http/http-source.ts");
    const source = openHttpSource(request.oracle, context.policy, context.onAttempt, request.variables);
    return runOnSource(request, wrapSource(source), context).finally(source.close);
  }
  const { oracle, missing, outputs = [{}] } = request;
  const models = outputs.map((_, output) => buildModel(oracle, missing, namesOf(request), output));
  const source = wrapSource(syntheticSource(models, request.seed));
  const numbered = models[0].correlation > 0 ? withOffsets(source, context.inherited) : source;
  return mapOutputs(await runOnSource(request, numbered, context, models[0].sigma), (result: EveryResult, output) => {
    const { f } = models[output];
    const error =
      "variables" in result ? trueSurfaceError(result, f) : trueError(result, (x) => f(request.variables ? [x] : x));
    return { ...result, trueError: error };
  });
}

/** Runs the request's method on samples from `source`. */
export async function runOnSource(
  request: Resolved,
  source: Source,
  context: Omit<RunContext, "policy">,
  ownSigma?: Options["sigma"],
): Promise<OneOrSeveral<EveryResult>> {
  const { signal, firstCallIndex } = context;
  signal?.throwIfAborted();
  const oracle = toOracle(source, { ...request, firstCallIndex, signal });
  return runOnOracle(request, oracle, context, ownSigma);
}

/** The part of a run that computes. Only `known-sigma` is told the noise. */
export async function runOnOracle(
  request: Resolved,
  oracle: Oracle,
  { inherited, onEstimate, hasTimeToEstimate }: Pick<RunContext, "inherited" | "onEstimate" | "hasTimeToEstimate">,
  ownSigma?: Options["sigma"],
): Promise<OneOrSeveral<EveryResult>> {
  const { oracle: spec, sigma, missing, ...settings } = request;
  const isAskTell = spec?.type === "ask-tell";
  const options: RunOptions = {
    ...settings,
    start: startAnswer(request),
    inherited,
    onEstimate,
    hasTimeToEstimate,
    withBands: isAskTell,
  };
  const mindsRounds = isAskTell && spec.byHand !== false && settings.roundSize === undefined;
  if (mindsRounds && settings.budget <= BENCH.budget) options.mostRounds = BENCH.rounds;
  if (settings.method === "known-sigma") options.sigma = knownSigma(sigma, ownSigma);
  const [result, leftOut] = [await runMethod(options, oracle), startWarning(request)];
  return leftOut.length > 0
    ? mapOutputs(result, (one: EveryResult) => ({ ...one, warnings: [...leftOut, ...one.warnings] }))
    : result;
}
