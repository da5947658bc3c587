import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import type { ProcessFit } from "../../../models/process/process-model.ts";
import { looksExact } from "../../../samples/nodes.ts";
import { choiceCounts, isLine } from "../../../space/choices.ts";
import { SMALL_ROUNDS } from "../../goals/tuning.ts";
import type { Policy, Run } from "../../policy.ts";
import { mayStopEarly } from "../../schedule.ts";
import { SpreadNodes } from "../spread-nodes.ts";
import { lowerVariance, outward } from "./lower-variance.ts";
import { MOST_NODES, PILOT, ROUND_ENDS } from "./tuning.ts";

/** Two nodes of the first round are sampled twice, to show whether the oracle has any noise. */
const TWINS = 2;

/** Samples few runs: nodes that fill the box, and then rounds of those that lower the error most. */
export function processPolicy({ sampler, options }: Run): Policy<ProcessFit> {
  const { space, labels } = sampler;
  const { budget, deterministic } = options;
  const isAimed = options.seeksOptimum || options.goal;
  const spread = new SpreadNodes(labels, options.seed);
  const hasNoNoise = (): boolean => deterministic || looksExact(sampler.nodes);
  const firstNodes = (count: number): number[] => {
    // Faces and corners tell much about the largest error, and little about an optimum.
    if (space.dimension > 1)
      return spread.next(count, (t) => t.map((at) => outward(at, isAimed ? 0 : PILOT.outward)), !isAimed);
    const [{ choices }] = space.variables;
    if (choices) return sampler.untried([...choices.keys()]);
    // An exact f goes on to finer Chebyshev grids, which reuse these nodes.
    const grid = chebyshevPoints(2 ** Math.floor(Math.log2(count + 1)) + 1, space.domains[0]);
    return sampler.untried([...new Set(Array.from(grid, (x) => space.snap([x])[0]))]);
  };
  return {
    roundEnds: ROUND_ENDS,
    aimsInSmallRounds: true,
    async presample() {
      const wanted = Math.max(
        space.dimension + 4,
        ...choiceCounts(space.variables),
        Math.min(
          (isAimed ? SMALL_ROUNDS.pilot : PILOT.share) * budget,
          mayStopEarly(options) ? 10 * space.dimension : MOST_NODES / 2,
        ),
      );
      if (sampler.used < wanted) {
        const x = Float64Array.from(
          firstNodes(Math.floor(wanted - sampler.used)).slice(0, Math.floor(sampler.left / 1.2)),
        );
        await sampler.take({
          x,
          count: x.map((_, i) =>
            (i === x.length >> 1 || i === x.length >> 2) && !deterministic && x.length > 2 * TWINS ? 2 : 1,
          ),
        });
      }
      // Noise that is drawn once for each call shows only in a second one.
      const twins = sampler.nodes.x.filter((_, i) => sampler.nodes.count[i] === 2);
      if (!deterministic && hasNoNoise() && !isLine(space)) await sampler.repeat([...twins.slice(0, TWINS)]);
    },
    hasNoNoise,
    next: (needs, count) => lowerVariance(needs, sampler, count, hasNoNoise(), options.seed),
  };
}
