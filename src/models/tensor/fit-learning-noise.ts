import type { Points } from "../../math/chebyshev/tensor.ts";
import { LINKS, type YScale } from "../../math/link.ts";
import { clamp, largest, mean, smallest } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { sampleVariances } from "../../samples/nodes.ts";
import type { Nodes } from "../../samples/samples.ts";
import { firstOutOfRange, linkedNodes } from "../link/range.ts";
import { settleTangent, tangentRange, variancePower } from "../link/tangent.ts";
import { fitSurface, fittedAt, type SurfaceFit } from "./fit-surface.ts";
import { type PooledNoise, poolNoise } from "./pool-noise.ts";
import type { RegressionSettings } from "./regress.ts";

/** A fit on its y scale, and the noise that it was weighted by. */
export interface WeightedFit {
  fit: SurfaceFit;
  /** The variance of one sample at each node, in the user's y. */
  variance: Float64Array;
  dof: number;
  /** That variance on the scale of the fit, at any points. */
  workingVarianceAt(points: Points): Float64Array;
  /** As in `linearise`. */
  power: number;
}

export interface NoiseSettings extends RegressionSettings {
  yScale?: YScale;
}

const MAX_PASSES = 6;
const TRIAL_EFFORT = 0.1;

/**
 * Repeats on a linear scale give their noise at once. Otherwise the noise of single rows, and the tangent of a link, are
 * learnt from the fit by turns, as in one variable.
 */
export function fitLearningNoise(
  nodes: Nodes,
  points: Points,
  { known, ofRepeats }: { known?: Variances; ofRepeats?: PooledNoise },
  settings: NoiseSettings,
  earlier?: SurfaceFit,
): WeightedFit {
  const link = LINKS[settings.yScale ?? "linear"];
  const isRepeated = ofRepeats !== undefined;
  if (known && largest(known.variance) === 0) {
    const fit = fitSurface({ points, y: linkedNodes(nodes, link).mean, variance: known.variance }, settings, earlier);
    return { fit, variance: known.variance, dof: 1e4, workingVarianceAt: ([t]) => t.map(() => 0), power: 2 };
  }

  const pass = (eta: Float64Array, effort: number, start: SurfaceFit | undefined): WeightedFit => {
    const [fitted, slope] = [eta.map(link.fromScale), eta.map(link.slope)];
    const power = known || link === LINKS.linear ? 0 : variancePower(nodes, fitted, slope, link);
    const own = isRepeated ? sampleVariances(nodes) : scatterAround(fitted, nodes, start);
    const pearson = { ...own, variance: own.variance.map((variance, i) => variance / slope[i] ** power) };
    const pooled: PooledNoise = known
      ? { ...known, dof: 1e4, at: ([t]) => t.map(() => mean(known.variance)) }
      : (power === 0 && ofRepeats) || poolNoise(pearson, points);
    const y = eta.map((at, i) => at + (nodes.mean[i] - fitted[i]) / slope[i]);
    const variance = pooled.variance.map((value, i) => (value * slope[i] ** (power - 2)) / nodes.count[i]);
    // A mean of few events is skewed, and lies high as often as if its variance were this much more (Wilson and Hilferty).
    const skew = known
      ? undefined
      : pooled.variance.map((value, i) => Math.max(1, (2 + pearson.variance[i] / value) / 3 || 1));
    const fit = fitSurface({ points, y, variance }, { ...settings, effort }, start, skew);
    return {
      fit,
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
  const trial = Math.min(settings.effort, TRIAL_EFFORT);
  // Values that all have a place on the scale give a close start, though their own mean is not f.
  let fit =
    firstOutOfRange(nodes, link) < 0
      ? fitSurface(
          { points, y: nodes.mean.map(link.toScale), variance: nodes.mean.map(() => 0) },
          { ...settings, effort: trial },
          earlier,
        )
      : undefined;
  const start = (fit ? fittedAt(fit, points) : nodes.mean.map(() => first)).map((at) => clamp(at, least, most));
  const eta = settleTangent(start, [least, most], link === LINKS.linear ? 1 : MAX_PASSES, (at) => {
    fit = pass(at, trial, fit ?? earlier).fit;
    const deviation = fit.units.spread * Math.sqrt((mean(fit.data.variance) * fit.freedom) / at.length);
    return { fitted: fittedAt(fit, points), isSettled: (squares) => mean(squares) < deviation / 10 };
  });
  return pass(eta, settings.effort, fit);
}

/** A fit leans towards its rows, so the residuals are enlarged by the freedom that it took. */
function scatterAround(
  fitted: Float64Array,
  { count, mean: y, squares }: Nodes,
  fit: SurfaceFit | undefined,
): Variances {
  const left = Math.max(0.1, 1 - (fit?.freedom ?? 1) / y.length);
  return {
    variance: y.map((value, i) => (squares[i] + (count[i] * (value - fitted[i]) ** 2) / left) / count[i]),
    dof: count,
  };
}
