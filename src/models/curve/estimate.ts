import { LINKS, type YScale } from "../../math/link.ts";
import { hasRepeats, nodesWithValues, repeatsAgree } from "../../samples/nodes.ts";
import type { Samples } from "../../samples/samples.ts";
import { steady } from "../../samples/steadiness/steadiness.ts";
import { widen } from "./bound/widen.ts";
import { type Estimation, estimationOf } from "./estimation.ts";
import { type FitSettings, fitNodes, type NodeFit } from "./fit.ts";
import { fitLearningNoise } from "./fit-learning-noise.ts";
import { fitAtDegree } from "./least-squares.ts";
import { estimateOnScale } from "./link/on-scale.ts";
import { noiseFromRepeats } from "./noise/from-repeats.ts";
import { estimateSeries, isPlain } from "./time-series/estimate-series.ts";
import { withCurve } from "./time-series/margins.ts";
import { SEARCH } from "./tuning.ts";

export interface EstimateSettings extends FitSettings {
  /** Asks for plain least squares at this degree. */
  degree?: number;
  yScale?: YScale;
}

/** The one way from samples to a curve with a bound. An estimate from fewer of the same samples gives it a start. */
export function estimate(samples: Samples, settings: EstimateSettings, earlier?: Estimation): Estimation {
  const { yScale = "linear" } = settings;
  if (yScale === "linear") return estimateLinearly(samples, settings, earlier);
  const trial = { ...settings, effort: Math.min(settings.effort, SEARCH.linkEffort), maxDegree: undefined };
  return estimateOnScale(samples, LINKS[yScale], settings.domain, {
    roughly: (changed) => estimateFreely(changed, { ...settings, effort: 0, maxDegree: undefined }),
    steering: (working, start = earlier) => estimateLinearly(working, trial, start),
    finally: (working, start = earlier) => estimateLinearly(working, settings, start),
  });
}

function estimateLinearly(samples: Samples, settings: EstimateSettings, earlier?: Estimation): Estimation {
  const { degree, domain } = settings;
  const free = samples.timed
    ? estimateFreely(samples, settings, earlier?.fit)
    : estimateSeries(samples, settings, estimateFreely);
  if (degree === undefined) return free;
  const fit = fitAtDegree({ ...free.fit, nodes: free.nodes }, degree, domain, samples.noise);
  return isPlain(free)
    ? { ...estimationOf(fit, domain), noise: free.noise, warnings: free.warnings }
    : withCurve(free, fit.coefficients, domain, "raise degree or leave it out");
}

function estimateFreely(samples: Samples, settings: FitSettings, earlier?: NodeFit): Estimation {
  const nodes = nodesWithValues(samples.nodes);
  if (samples.noise) return estimationOf(fitNodes(nodes, samples.noise, settings, earlier), settings.domain);
  if (hasRepeats(nodes) && !repeatsAgree(nodes)) return estimateFromRepeats(samples, settings, earlier);
  // With one sample at most x, only a fit can tell the noise from f.
  return estimationOf(fitLearningNoise(nodes, settings, earlier), settings.domain);
}

/** The estimate where most nodes were sampled more than once, so that their noise can be read off them. */
function estimateFromRepeats(samples: Samples, settings: FitSettings, earlier?: NodeFit): Estimation {
  const isDependent = Boolean(settings.dependentNoise);
  const { nodes, noise, isPerCall, unseenError, warnings } = steady(samples, isDependent, noiseFromRepeats);
  const estimation = estimationOf(fitNodes(nodes, noise, settings, earlier), settings.domain);
  return {
    ...widen(estimation, unseenError),
    // Nodes that were asked in different calls differ by the calls' noise, which says nothing of f.
    ...(isPerCall && { unresolved: () => [] }),
    warnings,
  };
}
