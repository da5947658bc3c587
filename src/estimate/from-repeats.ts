import type { Estimation } from "./estimation.ts";
import { estimationOf } from "./estimation.ts";
import type { Fit, FitSettings } from "./fit.ts";
import { fitNodes } from "./fit.ts";
import { noiseFromRepeats } from "./noise/from-repeats.ts";
import { steady } from "./noise/steadiness.ts";
import type { Samples } from "./samples.ts";
import { widen } from "./widen.ts";

/** The estimate where most nodes were sampled more than once, so that their noise can be read off them. */
export function estimateFromRepeats(samples: Samples, settings: FitSettings, earlier?: Fit): Estimation {
  const { nodes, noise, isPerCall, unseenError, warnings } = steady(samples, settings.dependentNoise, noiseFromRepeats);
  const estimation = estimationOf(fitNodes(nodes, noise, settings, earlier), settings.domain);
  return {
    ...widen(estimation, unseenError),
    // Nodes that were asked in different calls differ by the calls' noise, which says nothing of f.
    ...(isPerCall && { unresolved: () => [] }),
    warnings,
  };
}
