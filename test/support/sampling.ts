import { expect } from "vitest";
import { Failure } from "../../src/failure.ts";
import type { Moments } from "../../src/math/statistics/moments.ts";
import type { AddressPolicy } from "../../src/oracles/http/guard/address-guard.ts";
import { openHttpSource } from "../../src/oracles/http/http-source.ts";
import type { AttemptListener } from "../../src/oracles/http/retry.ts";
import { httpSpecSchema } from "../../src/oracles/http/spec.ts";
import { toOracle } from "../../src/oracles/to-oracle.ts";
import { validate } from "../../src/validate.ts";

export const LOOPBACK_POLICY: AddressPolicy = { allow: [], allowLoopback: true };

export function planOf(x: number[], count = x.map(() => 1)) {
  return { x: Float64Array.from(x), count: Float64Array.from(count) };
}

export function listed({ count, mean, squares }: Moments) {
  return { count: [...count], mean: [...mean], squares: [...squares] };
}

interface Extras {
  policy?: AddressPolicy;
  signal?: AbortSignal;
  onAttempt?: AttemptListener;
}

/** Puts one plan to an HTTP oracle, in full batches. */
export async function askOverHttp(
  spec: object,
  plan = planOf([0.5]),
  { policy = LOOPBACK_POLICY, signal, onAttempt }: Extras = {},
) {
  const source = openHttpSource(validate(httpSpecSchema, { type: "http", ...spec }), policy, onAttempt);
  return listed(await toOracle({ ...source, pacing: undefined }, { seed: 1, signal })(plan).finally(source.close));
}

/** The `Failure` that `work` must throw or reject with. */
export async function failureOf(work: Promise<unknown> | (() => unknown)): Promise<Failure> {
  const outcome = await (typeof work === "function" ? Promise.resolve().then(work) : work).catch((error) => error);
  expect(outcome).toBeInstanceOf(Failure);
  return outcome as Failure;
}
