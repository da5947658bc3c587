import { givenBreaks, spansBetween } from "../../estimate/breaks.ts";
import type { Options } from "../options.ts";
import type { Oracle } from "../oracle.ts";
import type { AnyResult } from "../result.ts";
import { curveLearner } from "./curve-learner.ts";
import { resolveExact } from "./exact.ts";
import { presample } from "./presample.ts";
import { resultOf } from "./report.ts";
import { averageNoise } from "./rounds.ts";
import { Sampler } from "./sampler.ts";

/**
 * HeteroChebtrunc carried on in rounds: pre-sample, fit with each node's true weight, allocate by the noise, repeat.
 * docs/methods.md has the mathematics.
 */
export async function adaptive(options: Options, oracle: Oracle): Promise<AnyResult> {
  const sampler = new Sampler(options, oracle);
  const spans = spansBetween(options.domain, givenBreaks(options.split), !options.step);
  await presample(
    sampler,
    spans.map((span) => sampler.lattice.within(span)),
    options,
  );
  const exact = await resolveExact(sampler, options);
  if (exact) return exact;
  const { round, stoppedBy } = await averageNoise(curveLearner(sampler, options), options);
  return resultOf(round, sampler, options, stoppedBy);
}
