import { givenBreaks, spansBetween } from "../space/breaks.ts";
import type { Options } from "./options.ts";
import type { Oracle } from "../samples/oracle.ts";
import type { AnyResult } from "../results/types.ts";
import { curveLearner } from "./policies/curve/curve-policy.ts";
import { resolveExact } from "./policies/curve/exact.ts";
import { presample } from "./policies/curve/presample.ts";
import { resultOf } from "./policies/curve/report.ts";
import { averageNoise } from "./rounds.ts";
import { Sampler } from "./policies/curve/OLD.ts";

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
