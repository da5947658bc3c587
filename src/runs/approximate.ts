import { z } from "zod";
import { invalidField } from "../failure.ts";
import { functionSource, type OracleFunction } from "../oracles/function-source.ts";
import { type AllowEntry, parseAllowList } from "../oracles/http/allow-list.ts";
import { concurrencySchema } from "../oracles/http/spec.ts";
import type { RunResult } from "../results/result.ts";
import type { Estimate } from "../sampling/result.ts";
import { validate } from "../validate.ts";
import { requestSchema, resolveRequest, settingsSchema } from "./request.ts";
import { run, runOnSource } from "./run.ts";

type RequestInput = z.input<typeof requestSchema>;

/** The body of POST /approximate, whose oracle may also be a function. */
export interface ApproximateOptions extends Omit<RequestInput, "oracle"> {
  oracle: OracleFunction | RequestInput["oracle"];
  /** For an async function: the most calls pending at once; 1 by default. */
  concurrency?: number;
  /** For an HTTP oracle: hosts and ranges, as in ORACLE_ALLOW. By default, public and loopback addresses. */
  allow?: string;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the approximation so far after each round of the adaptive method. */
  onEstimate?: (estimate: Estimate) => void;
}

const libraryFieldsSchema = z.looseObject({
  concurrency: concurrencySchema.optional(),
  allow: z.string().default(""),
  signal: z.instanceof(AbortSignal, { error: "must be an AbortSignal" }).optional(),
  onEstimate: z
    .custom<(estimate: Estimate) => void>((value) => typeof value === "function", "must be a function")
    .optional(),
});

/** Approximates a noisy function in the calling thread. Rejects with a `Failure` that names the cause and the remedy. */
export async function approximate(options: ApproximateOptions): Promise<RunResult> {
  const { oracle, concurrency, allow, signal, onEstimate, ...settings } = validate(libraryFieldsSchema, options);
  if (typeof oracle === "function") {
    const source = functionSource(oracle as OracleFunction, concurrency ?? 1);
    return runOnSource(resolveRequest(validate(settingsSchema, settings)), source, { signal, onEstimate });
  }
  const request = resolveRequest(validate(requestSchema, { oracle, ...settings }));
  if (concurrency !== undefined)
    throw invalidField("/concurrency", "applies only to a function; an HTTP oracle has a `concurrency` of its own");
  return run(request, { signal, onEstimate, policy: { allow: allowList(allow), allowLoopback: true } });
}

function allowList(text: string): AllowEntry[] {
  try {
    return parseAllowList(text);
  } catch (error) {
    throw invalidField("/allow", (error as Error).message);
  }
}
