import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { norm } from "../../math/linear/vectors.ts";
import { LINKS } from "../../math/link.ts";
import { largest } from "../../math/statistics/arrays.ts";
import { nodesWithValues, repeatsAgree } from "../../samples/nodes.ts";
import type { Dataset } from "../../samples/samples.ts";
import { steady } from "../../samples/steadiness/steadiness.ts";
import { stepsOf } from "../../space/variable.ts";
import { roughly, unresolved } from "../../warnings.ts";
import { designWarning } from "../design-warning.ts";
import { marginToEdge, reachesTheEdge } from "../link/edge.ts";
import { type Band, type Fit, lineSeries, type Model, type ModelSettings, type TensorSeries } from "../model.ts";
import { once } from "../once.ts";
import { analyseError, dofOf } from "./error.ts";
import { processField } from "./field.ts";
import { regressOnScale } from "./on-scale.ts";
import type { Regression } from "./regress.ts";

/**
 * An average of Gaussian processes, for few samples. No x need be repeated. Node i, at tᵢ in [-1, 1]ᵈ, has nᵢ samples:
 *
 *   ȳᵢ ~ N(f(tᵢ), σ²(tᵢ)/nᵢ),   link(f) ~ GP(0, K),   K(t, t′) = C + s² Πⱼ exp(βⱼ(tⱼ + t′ⱼ)) (1 − wⱼ + wⱼ k(|uⱼ − u′ⱼ|/ℓⱼ)).
 *
 * Small weights w favour an additive f, the β a multiplicative one, and the warps u a steep end. Each family of kernels
 * frees some of these, and the families are averaged by their evidence. σ² is learnt from leave-one-out residuals.
 * Sources: Rasmussen and Williams, Gaussian Processes for Machine Learning (2006), chapters 2 and 5; for the weights,
 * Durrande, Ginsbourger, Roustant and Carraro, ANOVA kernels and RKHS of zero mean functions (2013).
 */

export interface ProcessFit extends Fit {
  regression: Regression;
}

export const processModel: Model<ProcessFit> = { fit: fitProcess };

function fitProcess(samples: Dataset, settings: ModelSettings, earlier?: ProcessFit): ProcessFit {
  const { space } = samples.labels;
  const link = LINKS[settings.yScale ?? "linear"];
  const nodes = nodesWithValues(samples.nodes);
  const points = samples.labels.toCube(nodes.x);
  const { regression, variance, power } = regressOnScale(samples, nodes, points, link, earlier?.regression);
  const { centre, spread, posterior, data } = regression;
  const hasNoisyRepeats = samples.timed && largest(nodes.count) > 1 && !repeatsAgree(nodes);
  const steadied = hasNoisyRepeats ? steady(samples, false, () => ({ variance, dof: nodes.count })) : undefined;
  const unseenError = (chance: number): number =>
    steadied && link === LINKS.linear ? steadied.unseenError(chance) : 0;
  const error = once(() => analyseError(regression, space, settings.maxDegree));
  const linearBound = (chance: number): number => spread * error().bound(chance) + unseenError(chance);
  // A chance and its estimate both lie between 0 and 1.
  const errorBound = (chance: number): number =>
    Math.min(regression.latent ? 1 : Infinity, marginToEdge(linearBound(chance), power));
  const series = once((): TensorSeries => {
    const { terms, coefficients } = error().series;
    const inUnits = coefficients.map((value, k) => spread * value + (k === 0 ? centre : 0));
    if (space.dimension > 1) return { terms, coefficients: inUnits };
    const dense = new Float64Array(Math.max(...terms.flat()) + 1);
    for (const [k, [degree]] of terms.entries()) dense[degree] = inUnits[k];
    return lineSeries(dense);
  });
  const band = (chance: number): Band => {
    const most = errorBound(chance);
    const [variable] = space.variables;
    const t = (variable.choices && stepsOf(variable)) ?? chebyshevPoints(BAND_POINTS);
    const p = seriesAt(series().coefficients, t);
    const margins = error()
      .marginsAt([t], chance)
      .map((margin) => Math.min(most, marginToEdge(spread * margin + unseenError(chance), power)));
    return {
      x: Array.from(t, (at) => space.fromCube([at])[0]),
      lower: Array.from(p, (y, i) => y - margins[i]),
      upper: Array.from(p, (y, i) => y + margins[i]),
    };
  };
  return {
    regression,
    nodes,
    variance,
    series,
    errorBound,
    band: space.dimension === 1 ? band : undefined,
    leftOut: () => posterior.leftOut().residual.map((residual, i) => centre + spread * (data.y[i] - residual)),
    field: once(() => processField(regression, space, dofOf(regression), unseenError)),
    warnings: [...(steadied?.warnings ?? []), ...designWarning(points, space)],
    unresolved(chance, remedy) {
      const { misfit, leastCertain, isCutShort } = error();
      if (isCutShort)
        return unresolved(": the samples show more than a series of `maxDegree` can follow, so raise that");
      // Without noise, all that the other samples fail to predict is detail of f. Choices alone have none between them.
      const hasBetween = space.variables.some(({ choices }) => !choices);
      if (hasBetween && largest(variance) === 0 && norm(posterior.leftOut().residual) > MOST_UNPREDICTED * norm(data.y))
        return unresolved(`: the samples are too far apart to predict each other. Narrow the domain, or ${remedy}`);
      if (reachesTheEdge(linearBound(chance), power))
        return unresolved(
          `, worst near ${space.name(space.fromCube(leastCertain))}: the samples are too few to tell it from the end of its scale there, so ${remedy}`,
        );
      if (!misfit || steadied?.isPerCall) return [];
      const place = samples.labels.name(nodes.x[misfit.node]);
      return unresolved(
        `: the other samples miss that at ${place} by ${roughly(spread * misfit.size)}. If f has a jump or a narrow peak there, narrow the domain; otherwise ${remedy}`,
      );
    },
  };
}

/** Of the spread of exact samples. */
const MOST_UNPREDICTED = 0.3;

/** Enough to join by straight lines, since a series here has a degree of at most 128. */
const BAND_POINTS = 513;
