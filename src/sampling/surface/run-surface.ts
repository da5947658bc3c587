import { estimateSurface, type SurfaceEstimation } from "../../estimate/estimate-surface.ts";
import { LEAST_REPEATS } from "../adaptive/allocate.ts";
import { Schedule } from "../adaptive/schedule.ts";
import type { Oracle } from "../oracle.ts";
import { allocate } from "./allocate.ts";
import { BoxSampler } from "./box-sampler.ts";
import { resolveExact } from "./exact.ts";
import { nodesFor } from "./nodes-for.ts";
import { estimateOf, resultOf } from "./report.ts";
import { runLine } from "./run-line.ts";
import type { SurfaceOptions, SurfaceResult } from "./types.ts";

/** The first look has this many nodes for each variable, unless it would take more than this share of the budget. */
const PILOT = { nodes: 50, share: 0.25 };
const PRESAMPLE_SHARE = 0.02;
const STEERING_EFFORT = 0.2;

/** The adaptive method in several variables: pre-sample, fit, allocate where the error is largest, repeat. */
export async function runSurface(options: SurfaceOptions, oracle: Oracle): Promise<SurfaceResult> {
  if (options.variables.length === 1) return runLine(options, oracle);
  const sampler = new BoxSampler(options, oracle);
  await presample(sampler, options);
  return (await resolveExact(sampler, options)) ?? (await averageNoise(sampler, options));
}

async function presample(
  sampler: BoxSampler,
  { budget, variables, tolerance, deterministic }: SurfaceOptions,
): Promise<void> {
  const repeats = deterministic ? 1 : LEAST_REPEATS;
  const affordable = Math.max(PILOT.share * budget, Math.min(0.6 * budget, 16 * variables.length)) / repeats;
  const wanted = Math.floor(Math.min(PILOT.nodes * variables.length, affordable));
  await sampler.reach(sampler.fresh(wanted - sampler.nodes.x.length), repeats);
  if (sampler.seemsExact || tolerance !== undefined) return;
  const samples = PRESAMPLE_SHARE * budget;
  const points = [...sampler.nodes.x, ...sampler.fresh(nodesFor(samples, variables.length) - sampler.nodes.x.length)];
  await sampler.reach(points, Math.max(LEAST_REPEATS, Math.floor(samples / points.length)));
}

async function averageNoise(sampler: BoxSampler, options: SurfaceOptions): Promise<SurfaceResult> {
  const { tolerance, variables } = options;
  const schedule = new Schedule(options);
  for (let earlier: SurfaceEstimation | undefined; ; ) {
    const effort = sampler.left === 0 || schedule.isAimed ? 1 : STEERING_EFFORT;
    const estimation = estimateSurface(sampler, { ...options, effort }, earlier);
    const { chance } = schedule;
    if (tolerance && estimation.errorBound(chance) <= tolerance)
      return resultOf(estimation, chance, sampler, options, "tolerance");
    if (sampler.left === 0) return resultOf(estimation, chance, sampler, options, "budget");
    options.onEstimate?.(estimateOf(estimation, chance, sampler, options));

    const { used, nodes } = sampler;
    const end = schedule.nextEnd(used, estimation.errorBound);
    const { freedom, nugget } = estimation.fit;
    const wanted = nodesFor(end, variables.length, nugget > 0 ? nodes.x.length / 2 : freedom) - nodes.x.length;
    const fresh = sampler.fresh(Math.min(wanted, Math.floor((end - used) / LEAST_REPEATS)), estimation);
    await sampler.take(allocate(estimation, sampler, fresh, end - used));
    earlier = estimation;
  }
}
