import { type Estimation, estimationOf } from "./estimation.ts";
import { type Fit, type FitSettings, fitNodes } from "./fit.ts";
import { noiseFromRepeats } from "./noise/from-repeats.ts";
import { steady } from "../../samples/steadiness/steadiness.ts";
import type { Samples } from "../../samples/samples.ts";
import { widen } from "./bound/widen.ts";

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
