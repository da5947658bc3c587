import { LINKS, type YScale } from "../../math/link.ts";
import { hasRepeats, nodesWithValues, repeatsAgree } from "../../samples/nodes.ts";
import type { Samples } from "../../samples/samples.ts";
import { type Estimation, estimationOf } from "./estimation.ts";
import { type FitSettings, fitNodes, type NodeFit } from "./fit.ts";
import { estimateFromRepeats } from "./from-repeats.ts";
import { estimateFromSingles } from "./from-singles.ts";
import { fitAtDegree } from "./least-squares.ts";
import { estimateOnScale } from "./link/on-scale.ts";
import { estimateSeries, isPlain } from "./time-series/estimate-series.ts";
import { withCurve } from "./time-series/with-curve.ts";

export interface EstimateSettings extends FitSettings {
  /** Asks for plain least squares at this degree. */
  degree?: number;
  yScale?: YScale;
}

/** For fits that only show where to linearise a link. */
const TRIAL_EFFORT = 0.15;

/** The one way from samples to a curve with a bound. An estimate from fewer of the same samples gives it a start. */
export function estimate(samples: Samples, settings: EstimateSettings, earlier?: Estimation): Estimation {
  const { yScale = "linear" } = settings;
  if (yScale === "linear") return estimateLinearly(samples, settings, earlier);
  return estimateOnScale(samples, LINKS[yScale], settings.domain, {
    roughly: (changed) => estimateFreely(changed, { ...settings, effort: 0, maxDegree: undefined }),
    steering: (working, start = earlier) =>
      estimateLinearly(
        working,
        { ...settings, effort: Math.min(settings.effort, TRIAL_EFFORT), maxDegree: undefined },
        start,
      ),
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
  return estimateFromSingles(samples, settings, earlier);
}
