import { angleOf, angularWidths } from "../../../math/chebyshev/angles.ts";
import { seriesAt } from "../../../math/chebyshev/series.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import { lacksFit } from "../../../math/statistics/tails.ts";
import { PROJECTION } from "../tuning.ts";
import { chiSquare, type Observations, residualsOf } from "./observations.ts";
import { RidgeRegression } from "./ridge.ts";

export const MAX_DEGREE = 2047;
const FIRST_TERMS = 48;

/** A least-squares polynomial of a degree that the data chose. */
export interface Projection {
  coefficients: Float64Array;
  /** The residuals' variance over the stated one, or 1 if less. Well over 1, no degree tried explains the data. */
  dispersion: number;
  /** Whether the last terms tried were all alike, as noise or rounding errors are and a decaying tail is not. */
  levelledOff: boolean;
}

/** Doubles the number of terms until the residuals are noise, then truncates by Mallows' Cp. */
export function project(data: Observations): Projection {
  const points = data.t.length;
  const most = Math.max(1, Math.min(stableTerms(data.t), MAX_DEGREE + 1, Math.floor(PROJECTION.usableShare * points)));
  for (let terms = Math.min(FIRST_TERMS, most); ; terms = 3 * terms > most ? most : 2 * terms) {
    const regression = new RidgeRegression(data, new Float64Array(terms).fill(1)).refine();
    const left = chiSquare(residualsOf(data, seriesAt(regression.coefficients(), data.t)));
    const dispersion = Math.max(1, left / Math.max(1, points - terms));
    const kept = termsWorthKeeping(regression.components, dispersion);
    if (terms === most || (kept < 0.9 * terms && !lacksFit(left, points - terms))) {
      return { coefficients: regression.coefficients(kept), dispersion, levelledOff: kept <= 0.8 * terms };
    }
  }
}

/** The terms that cannot swing unseen between these points. */
function stableTerms(t: Float64Array): number {
  const widths = angularWidths(t);
  widths[0] += angleOf(t[0]);
  widths[t.length - 1] += Math.PI - angleOf(t[t.length - 1]);
  return Math.max(2, Math.floor((PROJECTION.stableShare * Math.PI) / largest(widths)));
}

/** The number of terms that minimises Mallows' Cp. */
function termsWorthKeeping(components: Float64Array, dispersion: number): number {
  let kept = components.length;
  for (let k = components.length - 1, gain = 0; k > 0; k--) {
    gain += components[k] ** 2 - PROJECTION.penalty * dispersion;
    if (gain <= 0) [kept, gain] = [k, 0];
  }
  return kept;
}
