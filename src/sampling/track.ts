import { LINKS } from "../math/link.ts";
import { mean, sum } from "../math/statistics/arrays.ts";
import type { Fit } from "../models/model.ts";
import { withoutNoise } from "../samples/nodes.ts";
import { forOutput } from "../samples/outputs.ts";
import { bestFit } from "./best-fit.ts";
import type { Need, Policy, Run } from "./policy.ts";
import { type Strategy, strategiesFor } from "./strategies.ts";

/** One output's way through a run: its model, and the policy that samples for it. */
export interface Track extends Run {
  strategy: Strategy;
  rivals: Strategy[];
  policy: Policy;
}

/** Chooses the model, and takes the samples that come before any fit. */
export async function beginTrack(run: Run): Promise<Track> {
  const task = { ...run.options, samples: run.sampler };
  const [expected] = strategiesFor(task);
  let policy = expected.policy(run);
  await policy.presample();
  // The first samples may call for another model.
  const [strategy, ...rivals] = strategiesFor(task);
  if (strategy !== expected) {
    policy = strategy.policy(run);
    await policy.presample();
  }
  return { ...run, strategy, rivals, policy };
}

/** The fit of the samples so far. One that `mayBeLast` gets the full effort, and the last one meets its rivals. */
export function fitTrack(
  { sampler, options, strategy, rivals, policy }: Track,
  mayBeLast: boolean,
  earlier?: Fit,
): Fit {
  const effort = sampler.left === 0 || mayBeLast ? 1 : (policy.steeringEffort?.(!earlier) ?? 1);
  const samples = policy.hasNoNoise?.() ? withoutNoise(sampler) : sampler;
  return forOutput(options.output, () => {
    const fit = strategy.model.fit(samples, { ...options, effort }, earlier);
    // On a line, the curve model's intervals are those for many samples, and several times as long.
    const mayYield = !options.goal || sampler.space.dimension > 1;
    return sampler.left === 0 && mayYield ? bestFit(fit, rivals, samples, { ...options, effort }) : fit;
  });
}

/**
 * The policy that plans the next round, and the fits that it plans for. Each output has a say in proportion to its bound,
 * measured by its own tolerance or spread. The policy is that of the neediest, and can serve only those with the same model.
 */
export function needsOf(
  tracks: readonly Track[],
  fits: readonly Fit[],
  chance: number,
): { policy: Policy; needs: Need[] } {
  if (tracks.length === 1) return { policy: tracks[0].policy, needs: [{ fit: fits[0], share: 1 }] };
  const wants = tracks
    .map((track, k) => ({
      track,
      fit: fits[k],
      want: Math.min(1e6, fits[k].errorBound(chance) / unitOf(track, fits[k])) || 1e-12,
    }))
    .sort((a, b) => b.want - a.want);
  const { policy, strategy } = wants[0].track;
  const served = wants.filter(({ track }) => track.strategy === strategy);
  const total = sum(Float64Array.from(served, ({ want }) => want));
  return { policy, needs: served.map(({ fit, want }) => ({ fit, share: want / total })) };
}

function unitOf({ options: { tolerance = Infinity, yScale = "linear" } }: Track, { nodes }: Fit): number {
  if (tolerance < Infinity) return tolerance;
  const values = nodes.mean.map(LINKS[yScale].toScale).filter(Number.isFinite);
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2))) || 1;
}
