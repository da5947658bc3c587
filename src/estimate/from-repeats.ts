import type { Estimation } from "./estimation.ts";
import { estimationOf } from "./estimation.ts";
import type { Fit, FitSettings } from "./fit.ts";
import { fitNodes } from "./fit.ts";
import { gatherNodes, nodesWithValues } from "./nodes.ts";
import { driftWarning, measureDrift, withoutDrift } from "./noise/drift.ts";
import { noiseFromRepeats } from "./noise/from-repeats.ts";
import type { Samples } from "./samples.ts";

/** The estimate where most nodes were sampled more than once, so that their noise can be read off them. */
export function estimateFromRepeats(samples: Samples, settings: FitSettings, earlier?: Fit): Estimation {
  const nodes = nodesWithValues(samples.nodes);
  const noise = noiseFromRepeats(nodes, samples.answers);
  const drift = samples.timed ? measureDrift(samples.answers, nodes, noise, settings.dependentNoise) : 0;
  if (drift === 0) return estimationOf(fitNodes(nodes, noise, settings, earlier), settings.domain);
  const answers = withoutDrift(samples.answers, drift);
  const steady = nodesWithValues(gatherNodes(answers));
  const middle = estimationOf(fitNodes(steady, noiseFromRepeats(steady, answers), settings, earlier), settings.domain);
  return {
    ...middle,
    errorBound: (chance) => middle.errorBound(chance) + Math.abs(drift) / 2,
    warnings: driftWarning(drift),
  };
}
