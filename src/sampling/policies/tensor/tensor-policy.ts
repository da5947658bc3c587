import { clamp } from "../../../math/statistics/arrays.ts";
import { placeFor } from "../../../models/tensor/design.ts";
import type { TensorFit } from "../../../models/tensor/tensor-model.ts";
import { joinPlans } from "../../../samples/samples.ts";
import { LEAST_REPEATS } from "../../options.ts";
import type { Policy, Run } from "../../policy.ts";
import { mayStopEarly } from "../../schedule.ts";
import { blend } from "../../top-up.ts";
import { PRESAMPLE_SHARE } from "../../tuning.ts";
import { SpreadNodes } from "../spread-nodes.ts";
import { allocate } from "./allocate.ts";
import { exactTensorRounds } from "./exact.ts";
import { LOCAL_REFINEMENT, NODES, PILOT, STEERING_EFFORT } from "./tuning.ts";

/** Samples several variables at nodes that fill the box, with repeats where the error is largest. */
export function tensorPolicy(run: Run): Policy<TensorFit> {
  const { sampler, options } = run;
  const { dimension } = sampler.space;
  const spread = new SpreadNodes(sampler.labels, options.seed);
  const repeats = options.deterministic ? 1 : LEAST_REPEATS;
  // Single samples that the user had before are too many to repeat, and seldom reach the faces of the box.
  const ownNodes = (): Float64Array =>
    sampler.nodes.x.filter((_, i) => !options.start || sampler.nodes.asked[i] >= LEAST_REPEATS);
  let looks = 0;
  return {
    async presample() {
      const { budget } = options;
      const affordable =
        Math.max(PILOT.share * budget, Math.min(PILOT.mostShare * budget, PILOT.least * dimension)) / repeats;
      const wanted = Math.floor(Math.min(PILOT.nodes * dimension, affordable));
      await sampler.reach(spread.next(wanted - ownNodes().length), repeats);
      if (sampler.seemsExact || mayStopEarly(options)) return;
      const samples = PRESAMPLE_SHARE * budget;
      const points = [...ownNodes(), ...spread.next(nodesFor(samples, dimension) - ownNodes().length)];
      await sampler.reach(points, Math.max(LEAST_REPEATS, Math.floor(samples / points.length)));
    },
    followExact: exactTensorRounds(run, spread),
    steeringEffort: () => STEERING_EFFORT,
    async catchUp({ surprise }) {
      if (surprise === undefined || looks++ >= LOCAL_REFINEMENT.times) return false;
      const affordable = Math.floor(sampler.left / 3 / LEAST_REPEATS);
      const fresh = spread.around(surprise, Math.min(affordable, LOCAL_REFINEMENT.nodes * dimension));
      await sampler.reach(fresh, LEAST_REPEATS);
      return fresh.length > 0;
    },
    next(needs, count, total) {
      if (count === 0) return joinPlans([]);
      const { length } = ownNodes();
      const parameters = needs.map(({ fit: { regression } }) =>
        regression.nugget > 0 ? length / 2 : regression.parameters,
      );
      const wanted = nodesFor(total, dimension, Math.max(...parameters)) - length;
      const fresh = spread.next(Math.min(wanted, Math.floor(count / LEAST_REPEATS)), (t) => placeFor(needs[0].fit, t));
      return blend(
        needs.map(({ fit }) => allocate(fit, sampler, fresh, count)),
        needs.map(({ share }) => share),
      );
    },
  };
}

/** The nodes that a run of so many samples has. Each keeps enough repeats to show its noise. */
function nodesFor(samples: number, dimension: number, parameters = 0): number {
  const usual = Math.min(NODES.perCubeRoot * (dimension + 1) * Math.cbrt(samples), NODES.most / 2);
  return Math.floor(Math.min(clamp(NODES.perParameter * parameters, usual, NODES.most), samples / NODES.leastRepeats));
}
