import { largest } from "../math/statistics/arrays.ts";
import type { Estimation } from "./estimation.ts";
import { estimationOf } from "./estimation.ts";
import type { Fit, FitSettings } from "./fit.ts";
import { fitNodes } from "./fit.ts";
import { gatherNodes, nodesWithValues } from "./nodes.ts";
import { driftWarning, measureDrift, withoutDrift } from "./noise/drift.ts";
import { noiseFromRepeats } from "./noise/from-repeats.ts";
import { roundingWarning } from "./noise/rounding.ts";
import {
  isDrawnPerCall,
  isSerial,
  sharedError,
  sharedNoiseWarning,
  varianceBetweenCalls,
} from "./noise/shared-noise.ts";
import { timelineOf } from "./noise/timeline.ts";
import type { Samples } from "./samples.ts";
import { widen } from "./widen.ts";

/** The estimate where most nodes were sampled more than once, so that their noise can be read off them. */
export function estimateFromRepeats(samples: Samples, settings: FitSettings, earlier?: Fit): Estimation {
  const { timed } = samples;
  const { domain, dependentNoise } = settings;
  let { answers } = samples;
  let nodes = nodesWithValues(samples.nodes);
  let noise = noiseFromRepeats(nodes, answers);
  const rounding = roundingWarning(answers, nodes);
  // A few calls, each with a noise of its own, often rise or fall in turn.
  const isPerCall = timed && isDrawnPerCall(answers, nodes);
  const drift = timed && !isPerCall ? measureDrift(answers, nodes, noise, dependentNoise) : 0;
  if (drift !== 0) {
    answers = withoutDrift(answers, drift);
    nodes = nodesWithValues(gatherNodes(answers));
    noise = noiseFromRepeats(nodes, answers);
  }
  const entries = timed ? timelineOf(answers, nodes) : [];
  const loudest = isPerCall ? varianceBetweenCalls(nodes) : largest(noise.variance);
  const shared = (chance: number): number => sharedError(entries, loudest, chance);
  // What a straight line leaves of a drift is shared too, but is seldom worth a second warning.
  const isShared = isPerCall || (!dependentNoise && isSerial(entries) && shared(0.05) > Math.abs(drift) / 10);

  const estimation = estimationOf(fitNodes(nodes, noise, settings, earlier), domain);
  return {
    ...widen(estimation, (chance) => Math.abs(drift) / 2 + (isShared ? shared(chance) : 0)),
    // Nodes that were asked in different calls differ by the calls' noise, which says nothing of f.
    ...(isPerCall && { unresolved: () => [] }),
    warnings: [...driftWarning(drift), ...(isShared ? [sharedNoiseWarning(isPerCall)] : []), ...rounding],
  };
}
