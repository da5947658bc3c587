import { placeFor } from "../../../models/tensor/design.ts";
import type { TensorFit } from "../../../models/tensor/tensor-model.ts";
import { joinPlans } from "../../../samples/samples.ts";
import { LEAST_REPEATS } from "../../options.ts";
import type { Policy, Run } from "../../policy.ts";
import { mayStopEarly } from "../../schedule.ts";
import { SpreadNodes } from "../spread-nodes.ts";
import { allocate } from "./allocate.ts";
import { exactSurfaceRounds } from "./exact.ts";
import { nodesFor } from "./nodes-for.ts";

/** The first look has this many nodes for each variable, unless it would take more than this share of the budget. */
const PILOT = { nodes: 50, share: 0.25 };
const PRESAMPLE_SHARE = 0.02;
const STEERING_EFFORT = 0.2;
/** A node far off the fit gets so many new nodes for each variable around it, and a run does that at most so often. */
const CLOSER_LOOK = { nodes: 6, times: 3 };

/** Samples several variables at nodes that fill the box, with repeats where the error is largest. */
export function tensorPolicy(run: Run): Policy<TensorFit> {
  const { sampler, options } = run;
  const { dimension } = sampler.space;
  const spread = new SpreadNodes(sampler.labels, options.seed);
  let looks = 0;
  return {
    async presample() {
      const { budget, deterministic } = options;
      const repeats = deterministic ? 1 : LEAST_REPEATS;
      const affordable = Math.max(PILOT.share * budget, Math.min(0.6 * budget, 16 * dimension)) / repeats;
      const wanted = Math.floor(Math.min(PILOT.nodes * dimension, affordable));
      await sampler.reach(spread.next(wanted - sampler.nodes.x.length), repeats);
      if (sampler.seemsExact || mayStopEarly(options)) return;
      const samples = PRESAMPLE_SHARE * budget;
      const points = [...sampler.nodes.x, ...spread.next(nodesFor(samples, dimension) - sampler.nodes.x.length)];
      await sampler.reach(points, Math.max(LEAST_REPEATS, Math.floor(samples / points.length)));
    },
    followExact: exactSurfaceRounds(run, spread),
    steeringEffort: () => STEERING_EFFORT,
    async catchUp({ surprise }) {
      if (surprise === undefined || looks++ >= CLOSER_LOOK.times) return false;
      const affordable = Math.floor(sampler.left / 3 / LEAST_REPEATS);
      const fresh = spread.around(surprise, Math.min(affordable, CLOSER_LOOK.nodes * dimension));
      await sampler.reach(fresh, LEAST_REPEATS);
      return fresh.length > 0;
    },
    next(fit, count, total) {
      if (count === 0) return joinPlans([]);
      const { length } = sampler.nodes.x;
      const { freedom, nugget } = fit.fit;
      const wanted = nodesFor(total, dimension, nugget > 0 ? length / 2 : freedom) - length;
      const fresh = spread.next(Math.min(wanted, Math.floor(count / LEAST_REPEATS)), (t) => placeFor(fit, t));
      return allocate(fit, sampler, fresh, count);
    },
  };
}
