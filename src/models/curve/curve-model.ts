import { LINKS } from "../../math/link.ts";
import type { Space } from "../../space/space.ts";
import { type Field, leftOutOf } from "../field.ts";
import { type Fit, lineSeries, type Model, type ModelSettings } from "../model.ts";
import { sparseDataWarning } from "./bound/unresolved.ts";
import type { Estimation } from "./estimation.ts";
import { curveField, exactCurveField } from "./field.ts";
import { estimatePieces, type Piecewise } from "./pieces/estimate-pieces.ts";
import { breaksOf, join } from "./pieces/join-pieces.ts";
import { SEARCH } from "./tuning.ts";

/*
 * The model for one variable. With t ∈ [−1, 1] the image of x, and ȳᵢ the mean of nᵢ samples at tᵢ:
 *
 *   ȳᵢ = f(tᵢ) + N(0, σᵢ²/nᵢ),   f(t) = Σ cₖ Tₖ(u(t)) + Σ bⱼ φⱼ(t),   cₖ ~ N(0, exp(level − (k/scale)^sharpness)).
 *
 * u is a warp of [−1, 1] and the φⱼ are local features (regression/). σᵢ is pooled over nodes (noise/). The priors that maximise
 * the marginal likelihood are averaged (search/), and the posterior mean is chopped to a series p. A richer least-squares fit of
 * the residuals estimates f − p as d(t) with deviation s(t); the bound is a quantile of max |d + sZ|, for a Student process Z (bound/).
 *
 * Sources: Nakatsukasa and Zhang, "Efficient Function Approximation Under Heteroskedastic Noise", for the problem and truncation/;
 * Rasmussen and Williams, "Gaussian Processes for Machine Learning", ch. 2 and 5; Rice's formula and Hotelling's tube formula.
 */

export interface CurveFit extends Fit {
  piecewise: Piecewise<Estimation>;
}

export const curveModel: Model<CurveFit> = {
  fit(samples, settings, earlier) {
    const { space } = samples.labels;
    const effort = samples.timed ? settings.effort : SEARCH.tableEffort * settings.effort;
    const line = { ...settings, effort, domain: space.domains[0], step: space.variables[0].step };
    const piecewise = estimatePieces(samples, line, earlier?.piecewise);
    const whole = fitOfPieces(piecewise, space, settings);
    const field = (): Field => curveField(piecewise, space, settings);
    const leftOut = (): Float64Array => leftOutOf(field(), whole.nodes, LINKS[settings.yScale ?? "linear"]);
    const fit = { ...whole, piecewise, field, leftOut };
    return samples.timed ? fit : { ...fit, ...assessTable(piecewise, space, settings) };
  },
};

/** The pieces as one `Fit`. Its field has the values only, with no errors. */
export function fitOfPieces(
  piecewise: Piecewise,
  space: Space,
  settings: Pick<ModelSettings, "split" | "confidence">,
): Fit {
  const whole = join(piecewise);
  const pieces = piecewise.pieces.map(({ domain, estimation: { coefficients } }) => ({ domain, coefficients }));
  return {
    nodes: whole.nodes,
    variance: whole.noise.variance,
    series: (chance) =>
      settings.split ? { pieces, breaks: breaksOf(piecewise, chance) } : lineSeries(pieces[0].coefficients),
    errorBound: whole.errorBound,
    band: (chance) => whole.band(chance).band,
    warnings: whole.warnings,
    field: () => exactCurveField(piecewise, space, settings),
    // With a step, the gaps between nodes are the user's choice.
    unresolved: (chance, remedy) => whole.unresolved(chance, remedy, !space.variables[0].step),
  };
}

/** A table's rows may leave wide gaps, so its bound is the greatest width of its band, which grows across them. */
function assessTable(piecewise: Piecewise, space: Space, { confidence, degree }: ModelSettings): Partial<Fit> {
  const whole = join(piecewise);
  const { band, errorBound } = whole.band(1 - confidence);
  const remedy = degree === undefined ? "add rows there, or check the sigma given" : "raise degree or leave it out";
  return {
    errorBound: () => errorBound,
    band: () => band,
    unresolved: (chance) => [
      ...whole.unresolved(chance, remedy, false),
      ...sparseDataWarning(whole.nodes.x, band, space.domains[0]),
    ],
  };
}
