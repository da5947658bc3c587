import type { Points } from "../../math/chebyshev/tensor.ts";
import { LINKS } from "../../math/link.ts";
import { clamp, largest, mean, smallest } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { sampleVariances } from "../../samples/nodes.ts";
import type { Nodes } from "../../samples/samples.ts";
import { firstOutOfRange, linkedNodes } from "../link/range.ts";
import { settleTangent, tangentRange, variancePower } from "../link/tangent.ts";
import type { ModelSettings } from "../model.ts";
import { type PooledNoise, poolNoise } from "./pool-noise.ts";
import { fitRegression, fittedAt, type RegressionSettings, type ScaledRegression } from "./regress.ts";
import { REWEIGHTING, VARIANCE_DOF } from "./tuning.ts";

/** A fit on its y scale, and the noise that it was weighted by. */
export interface WeightedFit {
  regression: ScaledRegression;
  /** The variance of one sample at each node, in the user's y. */
  variance: Float64Array;
  dof: number;
  /** That variance on the scale of the fit, at any points. */
  workingVarianceAt(points: Points): Float64Array;
  /** The variance of a sample is a smooth factor times f′(η) to this power. */
  power: number;
}

/**
 * Iteratively reweighted least squares: the variances of unrepeated rows, and the linearisation of a link, are updated
 * from each fit in turn. Repeats on a linear scale need only one pass.
 */
export function fitLearningNoise(
  nodes: Nodes,
  points: Points,
  { known, ofRepeats }: { known?: Variances; ofRepeats?: PooledNoise },
  settings: ModelSettings & RegressionSettings,
  earlier?: ScaledRegression,
): WeightedFit {
  const link = LINKS[settings.yScale ?? "linear"];
  const isRepeated = ofRepeats !== undefined;
  if (known && largest(known.variance) === 0) {
    const regression = fitRegression(
      { points, y: linkedNodes(nodes, link).mean, variance: known.variance },
      settings,
      earlier,
    );
    return {
      regression,
      variance: known.variance,
      dof: VARIANCE_DOF.known,
      workingVarianceAt: ([t]) => t.map(() => 0),
      power: 2,
    };
  }

  const pass = (eta: Float64Array, effort: number, start: ScaledRegression | undefined): WeightedFit => {
    const [fitted, slope] = [eta.map(link.fromScale), eta.map(link.slope)];
    const power = known || link === LINKS.linear ? 0 : variancePower(nodes, fitted, slope, link);
    const own = isRepeated ? sampleVariances(nodes) : scatterAround(fitted, nodes, start);
    const pearson = { ...own, variance: own.variance.map((variance, i) => variance / slope[i] ** power) };
    const pooled: PooledNoise = known
      ? { ...known, dof: VARIANCE_DOF.known, at: ([t]) => t.map(() => mean(known.variance)) }
      : (power === 0 && ofRepeats) || poolNoise(pearson, points);
    const y = eta.map((at, i) => at + (nodes.mean[i] - fitted[i]) / slope[i]);
    const variance = pooled.variance.map((value, i) => (value * slope[i] ** (power - 2)) / nodes.count[i]);
    // A mean of few events is skewed, and lies high as often as if its variance were this much more (Wilson and Hilferty).
    const skew = known
      ? undefined
      : pooled.variance.map((value, i) => Math.max(1, (2 + pearson.variance[i] / value) / 3 || 1));
    const fit = fitRegression({ points, y, variance }, { ...settings, effort }, start, skew);
    return {
      regression: fit,
      variance: pooled.variance.map((value, i) => value * slope[i] ** power),
      dof: pooled.dof,
      workingVarianceAt(at) {
        const there = fittedAt(fit, at).map((value) => link.slope(clamp(value, smallest(eta), largest(eta))));
        return pooled.at(at).map((value, i) => value * there[i] ** (power - 2));
      },
      power,
    };
  };
  if (link === LINKS.linear && (known || isRepeated)) return pass(nodes.mean, settings.effort, earlier);

  const { first, least, most } = tangentRange(nodes, link);
  const trial = Math.min(settings.effort, REWEIGHTING.effort);
  // If the link is defined at every mean, a fit of link(ȳ) is a close start, though a biased one.
  const linked = { points, y: nodes.mean.map(link.toScale), variance: nodes.mean.map(() => 0) };
  const isInRange = firstOutOfRange(nodes, link) < 0;
  let fit = isInRange ? fitRegression(linked, { ...settings, effort: trial }, earlier) : undefined;
  const start = (fit ? fittedAt(fit, points) : nodes.mean.map(() => first)).map((at) => clamp(at, least, most));
  const eta = settleTangent(start, [least, most], link === LINKS.linear ? 1 : REWEIGHTING.passes, (at) => {
    fit = pass(at, trial, fit ?? earlier).regression;
    const deviation = fit.units.spread * Math.sqrt((mean(fit.data.variance) * fit.parameters) / at.length);
    return { fitted: fittedAt(fit, points), isSettled: (squares) => mean(squares) < deviation / 10 };
  });
  return pass(eta, settings.effort, fit);
}

/** Variances from the residuals, inflated by 1/(1 − parameters/rows) since the fit absorbs part of the noise. */
function scatterAround(
  fitted: Float64Array,
  { count, mean: y, squares }: Nodes,
  fit: ScaledRegression | undefined,
): Variances {
  const left = Math.max(0.1, 1 - (fit?.parameters ?? 1) / y.length);
  return {
    variance: y.map((value, i) => (squares[i] + (count[i] * (value - fitted[i]) ** 2) / left) / count[i]),
    dof: count,
  };
}
