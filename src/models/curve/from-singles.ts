import { nodesWithValues } from "../../samples/nodes.ts";
import type { Samples } from "../../samples/samples.ts";
import { type Estimation, estimationOf } from "./estimation.ts";
import type { FitSettings, NodeFit } from "./fit.ts";
import { fitLearningNoise } from "./fit-learning-noise.ts";

/** The estimate where most x have one sample, so that only a fit can tell the noise from f. */
export function estimateFromSingles(samples: Samples, settings: FitSettings, earlier?: NodeFit): Estimation {
  return estimationOf(fitLearningNoise(nodesWithValues(samples.nodes), settings, earlier), settings.domain);
}
