import type { Estimation } from "./estimation.ts";
import { estimationOf } from "./estimation.ts";
import type { Fit, FitSettings } from "./fit.ts";
import { fitNodes } from "./fit.ts";
import { estimateFromRepeats } from "./from-repeats.ts";
import { estimateFromSingles } from "./from-singles.ts";
import { fitAtDegree } from "./least-squares.ts";
import { hasRepeats, nodesWithValues, repeatsAgree } from "./nodes.ts";
import type { Samples } from "./samples.ts";

export interface EstimateSettings extends FitSettings {
  /** Asks for plain least squares at this degree. */
  degree?: number;
}

/** The one way from samples to a curve with a bound. An estimate from fewer of the same samples gives it a start. */
export function estimate(samples: Samples, settings: EstimateSettings, earlier?: Estimation): Estimation {
  const { degree, domain } = settings;
  const free = estimateFreely(samples, settings, earlier?.fit);
  return degree === undefined ? free : estimationOf(fitAtDegree(free.fit, degree, domain, samples.noise), domain);
}

function estimateFreely(samples: Samples, settings: FitSettings, earlier?: Fit): Estimation {
  const nodes = nodesWithValues(samples.nodes);
  if (samples.noise) return estimationOf(fitNodes(nodes, samples.noise, settings, earlier), settings.domain);
  if (hasRepeats(nodes) && !repeatsAgree(nodes)) return estimateFromRepeats(samples, settings, earlier);
  return estimateFromSingles(samples, settings, earlier);
}
