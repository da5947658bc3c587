import type { Space } from "../../space/space.ts";
import { type Fit, lineSeries, type Model, type ModelSettings } from "../model.ts";
import { sparseDataWarning } from "./bound/sparse-data.ts";
import type { Estimation } from "./estimation.ts";
import { curveField, exactCurveField } from "./field.ts";
import { estimatePieces, type Piecewise } from "./pieces/estimate-pieces.ts";
import { breaksOf, join } from "./pieces/join-pieces.ts";

export interface CurveFit extends Fit {
  piecewise: Piecewise<Estimation>;
}

/** A table is fitted once, so its search may take longer. */
const TABLE_EFFORT = 3;

export const curveModel: Model<CurveFit> = {
  fit(samples, settings, earlier) {
    const { space } = samples.labels;
    const effort = samples.timed ? settings.effort : TABLE_EFFORT * settings.effort;
    const line = { ...settings, effort, domain: space.domains[0], step: space.variables[0].step };
    const piecewise = estimatePieces(samples, line, earlier?.piecewise);
    const fit = {
      ...fitOfPieces(piecewise, space, settings),
      piecewise,
      field: () => curveField(piecewise, space, settings),
    };
    return samples.timed ? fit : { ...fit, ...assessTable(piecewise, space, settings) };
  },
};

/** Pieces as one fit, whose field knows nothing of their errors. */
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

/** Nobody placed a table's rows for a polynomial. Its bound is that of its band, which opens across their gaps. */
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
