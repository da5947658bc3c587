import { largest } from "../../math/statistics/arrays.ts";
import type { Warning } from "../../warnings.ts";
import { gatherNodes, nodesWithValues } from "../nodes.ts";
import type { Answer, Nodes, Noise, Samples } from "../samples.ts";
import { driftWarning, measureDrift, withoutDrift } from "./drift.ts";
import { roundingWarning } from "./rounding.ts";
import { isDrawnPerCall, isSerial, sharedError, sharedNoiseWarning, varianceBetweenCalls } from "./shared-noise.ts";
import { timelineOf } from "./timeline.ts";

/** Repeated samples with their drift removed, and a bound on the error that they all share, which no residual shows. */
interface Steadied {
  nodes: Nodes;
  noise: Noise;
  isPerCall: boolean;
  unseenError(chance: number): number;
  warnings: Warning[];
}

/** Checks repeats for drift, shared noise and coarse rounding. Only samples at one node are compared, so x may be any label. */
export function steady(
  samples: Samples,
  dependentNoise: boolean,
  noiseOf: (nodes: Nodes, answers: readonly Answer[]) => Noise,
): Steadied {
  const { timed } = samples;
  let { answers } = samples;
  let nodes = nodesWithValues(samples.nodes);
  let noise = noiseOf(nodes, answers);
  const rounding = roundingWarning(answers, nodes);
  // A few calls, each with a noise of its own, often rise or fall in turn.
  const isPerCall = timed && isDrawnPerCall(answers, nodes);
  const drift = timed && !isPerCall ? measureDrift(answers, nodes, noise, dependentNoise) : 0;
  if (drift !== 0) {
    answers = withoutDrift(answers, drift);
    nodes = nodesWithValues(gatherNodes(answers));
    noise = noiseOf(nodes, answers);
  }
  const entries = timed ? timelineOf(answers, nodes) : [];
  const loudest = isPerCall ? varianceBetweenCalls(nodes) : largest(noise.variance);
  const shared = (chance: number): number => sharedError(entries, loudest, chance);
  // What a straight line leaves of a drift is shared too, but is seldom worth a second warning.
  const isShared = isPerCall || (!dependentNoise && isSerial(entries) && shared(0.05) > Math.abs(drift) / 10);
  return {
    nodes,
    noise,
    isPerCall,
    unseenError: (chance) => Math.abs(drift) / 2 + (isShared ? shared(chance) : 0),
    warnings: [...driftWarning(drift), ...(isShared ? [sharedNoiseWarning(isPerCall)] : []), ...rounding],
  };
}
