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
import type { EveryEstimate, EveryForm, EveryResult } from "../results/types.ts";
import type { Oracle } from "../samples/oracle.ts";
import type { Options } from "../sampling/options.ts";
import { runMethod } from "../sampling/run-method.ts";
import { knownSigma } from "./known-sigma.ts";
import type { Resolved, ResolvedRequest } from "./request/request.ts";
import { trueError, trueSurfaceError } from "./true-error.ts";

/** So few samples may be taken by hand, and a person minds each further table. */
const BENCH = { budget: 200, rounds: 6 };

/** What surrounds a run without being part of its request. */
export interface RunContext extends Pick<Options, "inherited"> {
  onEstimate?: (estimate: EveryEstimate) => void;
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
export async function run(request: ResolvedRequest, context: RunContext): Promise<RunResult<EveryForm>> {
  const { wrapSource = (source): Source => source } = context;
  if (request.oracle.type === "ask-tell")
    throw invalidField("/oracle/type", 'is "ask-tell", whose samples you take yourself; call `askTell` instead');
  if (request.oracle.type === "http") {
    // The HTTP client is slow to load, and ends the process where WebAssembly gets no memory.
    const { openHttpSource } = await import("../oracles/http/http-source.ts");
    const source = openHttpSource(request.oracle, context.policy, context.onAttempt, namesOf(request));
    return runOnSource(request, wrapSource(source), context).finally(source.close);
  }
  const model = buildModel(request.oracle, request.missing, namesOf(request));
  const source = wrapSource(syntheticSource(model, request.seed));
  const numbered = model.correlation > 0 ? withOffsets(source, context.inherited) : source;
  const result = await runOnSource(request, numbered, context, model.sigma);
  return {
    ...result,
    trueError:
      "variables" in result
        ? trueSurfaceError(result, model.f)
        : trueError(result, (x) => model.f(request.variables ? [x] : x)),
  };
}

/** Runs the request's method on samples from `source`. */
export async function runOnSource(
  request: Resolved,
  source: Source,
  context: Omit<RunContext, "policy">,
  ownSigma?: Options["sigma"],
): Promise<EveryResult> {
  const { signal, firstCallIndex } = context;
  signal?.throwIfAborted();
  const oracle = toOracle(source, { seed: request.seed, firstCallIndex, missing: request.missing, signal });
  return runOnOracle(request, oracle, context, ownSigma);
}

/** The part of a run that computes. Only `known-sigma` is told the noise. */
export function runOnOracle(
  { oracle: spec, sigma, missing, ...settings }: Resolved,
  oracle: Oracle,
  { inherited, onEstimate }: Pick<RunContext, "inherited" | "onEstimate">,
  ownSigma?: Options["sigma"],
): Promise<EveryResult> {
  const isByHand = spec?.type === "ask-tell";
  const options: Options = { ...settings, inherited, onEstimate, withBands: isByHand };
  if (isByHand && settings.budget <= BENCH.budget) options.mostRounds = BENCH.rounds;
  if (settings.method === "known-sigma") options.sigma = knownSigma(sigma, ownSigma);
  return runMethod(options, oracle);
}
