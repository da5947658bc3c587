import type { Options } from "../options.ts";
import type { Oracle } from "../oracle.ts";
import type { Result } from "../result.ts";
import { resolveExact } from "./exact.ts";
import { presample } from "./presample.ts";
import { averageNoise } from "./rounds.ts";
import { Sampler } from "./sampler.ts";

/**
 * HeteroChebtrunc carried on in rounds: pre-sample, fit with each node's true weight, allocate by the noise, repeat.
 * docs/methods.md has the mathematics.
 */
export async function adaptive(options: Options, oracle: Oracle): Promise<Result> {
  const sampler = new Sampler(options, oracle);
  await presample(sampler, options);
  return (await resolveExact(sampler, options)) ?? (await averageNoise(sampler, options));
}
