import { type Points, tensorSeriesAt } from "../../math/chebyshev/tensor.ts";
import { mean } from "../../math/statistics/arrays.ts";
import { type Units, unitsOf } from "../units.ts";
import { normalEquations, Posterior, type Scattered } from "./posterior.ts";
import { type Regression, type RegressionSettings, regress, SEARCHED_POINTS, thinned } from "./regress.ts";
import { warped } from "./warps.ts";

/** A regression, with the data that it saw in standard units. */
export interface SurfaceFit extends Regression {
  data: Scattered;
  units: Units;
}

/** `skew` multiplies the variances while the model is chosen, so that one event is no feature. The weights stay as they are. */
export function fitSurface(
  { points, y, variance }: Scattered,
  settings: RegressionSettings,
  earlier?: SurfaceFit,
  skew?: Float64Array,
): SurfaceFit {
  const units = unitsOf({ y, variance: Float64Array.of(mean(variance)) });
  const { centre, spread, rounding } = units;
  const data = {
    points,
    y: y.map((value) => (value - centre) / spread),
    variance: variance.map((value) => value / spread / spread + rounding * rounding),
  };
  const start = earlier ?? (y.length > SEARCHED_POINTS ? regress(thinned(data), settings) : undefined);
  if (!skew) return { ...regress(data, settings, start), data, units };

  const chosen = regress({ ...data, variance: data.variance.map((value, i) => value * skew[i]) }, settings, start);
  const weighted = {
    points: warped(chosen.pinches, points),
    y: data.y,
    variance: data.variance.map((value) => value + chosen.nugget),
  };
  const posterior = new Posterior(normalEquations(chosen.terms, weighted), chosen.posterior.prior);
  const residuals = tensorSeriesAt(chosen.terms, posterior.mean, weighted.points).map(
    (fitted, i) => data.y[i] - fitted,
  );
  return { ...chosen, posterior, weighedBy: weighted.variance, residuals, data, units };
}

/** In the user's units. */
export function fittedAt({ pinches, terms, posterior, units }: SurfaceFit, points: Points): Float64Array {
  return tensorSeriesAt(terms, posterior.mean, warped(pinches, points)).map(
    (value) => units.centre + units.spread * value,
  );
}
