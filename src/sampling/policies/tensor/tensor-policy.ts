import { estimateSurface, type SurfaceEstimation } from "../../../models/tensor/tensor-model.ts";
import { joinPlans } from "../../../samples/samples.ts";
import { surfaceField } from "../../../models/tensor/field.ts";
import { LEAST_REPEATS } from "../curve/allocate.ts";
import { averageNoise, type Learner } from "../../rounds.ts";
import { mayStopEarly } from "../../schedule.ts";
import type { Oracle } from "../../../samples/oracle.ts";
import { allocate } from "./allocate.ts";
import { BoxSampler } from "../spread-nodes.ts";
import { resolveExact } from "./exact.ts";
import { nodesFor } from "./nodes-for.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { SurfaceOptions, SurfaceResult } from "./types.ts";

/** The first look has this many nodes for each variable, unless it would take more than this share of the budget. */
const PILOT = { nodes: 50, share: 0.25 };
const PRESAMPLE_SHARE = 0.02;
const STEERING_EFFORT = 0.2;
/** A node far off the fit gets so many new nodes for each variable around it, and a run does that at most so often. */
const CLOSER_LOOK = { nodes: 6, times: 3 };

/** The adaptive method in several variables: pre-sample, fit, allocate where the error is largest, repeat. */
export async function runSurface(options: SurfaceOptions, oracle: Oracle): Promise<SurfaceResult> {
  const sampler = new BoxSampler(options, oracle);
  await presample(sampler, options);
  const exact = await resolveExact(sampler, options);
  if (exact) return exact;
  const { round, stoppedBy } = await averageNoise(surfaceLearner(sampler, options), options);
  return resultOf(round, sampler, options, stoppedBy);
}

async function presample(sampler: BoxSampler, options: SurfaceOptions): Promise<void> {
  const { budget, variables, deterministic } = options;
  const repeats = deterministic ? 1 : LEAST_REPEATS;
  const affordable = Math.max(PILOT.share * budget, Math.min(0.6 * budget, 16 * variables.length)) / repeats;
  const wanted = Math.floor(Math.min(PILOT.nodes * variables.length, affordable));
  await sampler.reach(sampler.fresh(wanted - sampler.nodes.x.length), repeats);
  if (sampler.seemsExact || mayStopEarly(options)) return;
  const samples = PRESAMPLE_SHARE * budget;
  const points = [...sampler.nodes.x, ...sampler.fresh(nodesFor(samples, variables.length) - sampler.nodes.x.length)];
  await sampler.reach(points, Math.max(LEAST_REPEATS, Math.floor(samples / points.length)));
}

function surfaceLearner(sampler: BoxSampler, options: SurfaceOptions): Learner<SurfaceEstimation> {
  const { variables } = options;
  let looks = 0;
  return {
    sampler,
    fit: async (mayBeLast, earlier) =>
      estimateSurface(sampler, { ...options, effort: mayBeLast() ? 1 : STEERING_EFFORT }, earlier),
    errorBound: (estimation, chance) => estimation.errorBound(chance),
    searchInput: (estimation) => ({ field: surfaceField(estimation, variables), space: sampler.space }),
    async catchUp({ surprise }) {
      const affordable = Math.floor(sampler.left / 3 / LEAST_REPEATS);
      const wanted = Math.min(affordable, CLOSER_LOOK.nodes * variables.length);
      if (surprise === undefined || looks++ >= CLOSER_LOOK.times) return false;
      const fresh = sampler.around(surprise, wanted);
      await sampler.reach(fresh, LEAST_REPEATS);
      return fresh.length > 0;
    },
    plan(estimation, count, total) {
      if (count === 0) return joinPlans([]);
      const { length } = sampler.nodes.x;
      const { freedom, nugget } = estimation.fit;
      const wanted = nodesFor(total, variables.length, nugget > 0 ? length / 2 : freedom) - length;
      const fresh = sampler.fresh(Math.min(wanted, Math.floor(count / LEAST_REPEATS)), estimation);
      return allocate(estimation, sampler, fresh, count);
    },
    announce: (round) => options.onEstimate?.(estimateOf(round, sampler, options)),
  };
}
