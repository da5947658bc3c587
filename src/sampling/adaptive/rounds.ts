import { estimate } from "../../estimate/estimate.ts";
import type { Estimation } from "../../estimate/estimation.ts";
import { resolutionOf } from "../../estimate/resolution.ts";
import type { Options } from "../options.ts";
import type { Result } from "../result.ts";
import { allocate, LEAST_REPEATS } from "./allocate.ts";
import { missingBaseNodes } from "./presample.ts";
import { refine } from "./refine.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { Sampler } from "./sampler.ts";
import { Schedule } from "./schedule.ts";

/** A fit that only steers the next round gets a share of the effort of one that may be the last. The first starts cold. */
const STEERING_EFFORT = { first: 0.35, later: 0.15 };

/** Samples a noisy oracle in rounds, until the bound meets the tolerance or the budget is spent. */
export async function averageNoise(sampler: Sampler, options: Options): Promise<Result> {
  const { tolerance } = options;
  const schedule = new Schedule(options);
  for (let earlier: Estimation | undefined; ; ) {
    const effort = sampler.left === 0 || schedule.isAimed ? 1 : STEERING_EFFORT[earlier ? "later" : "first"];
    const estimation = estimate(sampler, { ...options, effort }, earlier);
    const round = { estimation, chance: schedule.chance };
    if (tolerance && estimation.errorBound(round.chance) <= tolerance)
      return resultOf(round, sampler, options, "tolerance");
    if (sampler.left === 0) return resultOf(round, sampler, options, "budget");
    options.onEstimate?.(estimateOf(round, sampler, options));
    await sampleRound(sampler, schedule, estimation);
    earlier = estimation;
  }
}

async function sampleRound(sampler: Sampler, schedule: Schedule, estimation: Estimation): Promise<void> {
  const { used, left, nodes, lattice } = sampler;
  const resolution = resolutionOf(estimation);
  const { lacksFit, jumps } = resolution;
  const affordable = Math.floor(left / LEAST_REPEATS);
  const added = refine(nodes.x, resolution, lattice, lacksFit ? affordable : Math.floor(affordable / 2));

  const isUnresolved = jumps.length > 0 || (lacksFit && added.length > nodes.x.length / 4);
  if (isUnresolved && added.length > 0) {
    // Nobody knows yet where samples are needed, so the new nodes only catch up with the old.
    const repeats = Math.min(Math.floor(left / 3 / added.length), Math.round(used / nodes.x.length));
    schedule.pass();
    return sampler.reach(added, Math.max(LEAST_REPEATS, repeats));
  }

  const end = schedule.nextEnd(used, estimation.errorBound);
  const fresh = [...new Set([...added, ...missingBaseNodes(sampler, end)])].slice(0, affordable);
  const total = Math.max(end - used, LEAST_REPEATS * fresh.length);
  return sampler.take(allocate(resolution, fresh, lattice.domain, total));
}
