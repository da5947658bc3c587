import type { Samples } from "../../samples/samples.ts";
import { steady } from "../../samples/steadiness/steadiness.ts";
import { widen } from "./bound/widen.ts";
import { type Estimation, estimationOf } from "./estimation.ts";
import { type FitSettings, fitNodes, type NodeFit } from "./fit.ts";
import { noiseFromRepeats } from "./noise/from-repeats.ts";

/** The estimate where most nodes were sampled more than once, so that their noise can be read off them. */
export function estimateFromRepeats(samples: Samples, settings: FitSettings, earlier?: NodeFit): Estimation {
  const { nodes, noise, isPerCall, unseenError, warnings } = steady(
    samples,
    Boolean(settings.dependentNoise),
    noiseFromRepeats,
  );
  const estimation = estimationOf(fitNodes(nodes, noise, settings, earlier), settings.domain);
  return {
    ...widen(estimation, unseenError),
    // Nodes that were asked in different calls differ by the calls' noise, which says nothing of f.
    ...(isPerCall && { unresolved: () => [] }),
    warnings,
  };
}
