import { type Domain, endsOf } from "../../../math/chebyshev/domain.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import { noNoise } from "../../../samples/nodes.ts";
import type { Nodes } from "../../../samples/samples.ts";
import { ORACLE_ROUNDING } from "../../units.ts";
import { widen } from "../bound/widen.ts";
import type { BoundedSeries, Estimation } from "../estimation.ts";
import type { NodeFit } from "../fit.ts";

/** What a fit of values without noise says of them. */
interface Exactness {
  /** Whether the series has reached rounding error. */
  isResolved: boolean;
  /** In the user's units, the scatter of values that are jagged as frozen noise is; otherwise 0. */
  jaggedness: number;
}

/** An estimate from values without noise. A transform has no regression behind it. */
export interface ExactEstimate extends Exactness {
  estimation: BoundedSeries;
  /** How far the value at each of the estimation's nodes is from the series. */
  residuals: Float64Array;
}

/** Reads a regression on values without noise, in which every residual is error. */
export function exactEstimateOf(regression: Estimation): ExactEstimate {
  const { fit, nodes, coefficients } = regression;
  const { data, fitted } = fit.analysis.input;
  const exactness = exactnessOf(fit);
  const residuals = new Float64Array(nodes.x.length);
  for (const [cell, y] of data.y.entries())
    residuals[fit.cellStarts[cell]] = Math.abs(y - fitted[cell]) * fit.units.spread;
  const estimation = widen(regression, (chance) => Math.max(0, 2 * largest(residuals) - regression.errorBound(chance)));
  // The oracle's own rounding is no fault of the result, though a cap on the degree may be.
  const isFaultless = exactness.isResolved && coefficients.length >= fit.smoothing.coefficients.length;
  return { ...exactness, residuals, estimation: isFaultless ? { ...estimation, unresolved: () => [] } : estimation };
}

/** The constant estimate on a piece that holds a single point. */
export function onePoint(nodes: Nodes, domain: Domain): ExactEstimate {
  const value = nodes.mean[0];
  const band = { x: endsOf(domain), lower: [value, value], upper: [value, value] };
  const estimation: BoundedSeries = {
    nodes,
    noise: noNoise(1),
    coefficients: Float64Array.of(value),
    errorBound: () => 0,
    band: () => ({ band, errorBound: 0 }),
    warnings: [],
    unresolved: () => [],
  };
  return { estimation, residuals: new Float64Array(1), isResolved: true, jaggedness: 0 };
}

export function exactnessOf(fit: NodeFit): Exactness {
  const { smoothing, units, analysis } = fit;
  const { data, fitted } = analysis.input;
  const { levelledOff, dispersion } = smoothing.projection;
  const scatter = Math.sqrt(dispersion) * units.rounding;
  // White residuals over the whole domain are noise that repeats exactly, as a cached oracle's does.
  const scattered = data.y.filter((y, i) => Math.abs(y - fitted[i]) > scatter / 4).length;
  const jumps = analysis.localErrors.some(({ kind }) => kind === "jump");
  return {
    isResolved: levelledOff && (!smoothing.lacksFit || scatter < ORACLE_ROUNDING),
    jaggedness: levelledOff && !jumps && scattered > data.y.length / 8 ? scatter * units.spread : 0,
  };
}
