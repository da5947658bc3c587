import type { Fit } from "./fit.ts";
import { ORACLE_ROUNDING } from "./regression/units.ts";

/** What a fit of values without noise says of them. */
export interface Exactness {
  /** Whether the series has reached rounding error. */
  isResolved: boolean;
  /** In the user's units, the scatter of values that are jagged as frozen noise is; otherwise 0. */
  jaggedness: number;
}

export function exactnessOf(fit: Fit): Exactness {
  const { smoothing, units, analysis } = fit;
  const { data, fitted } = analysis.input;
  const { levelledOff, dispersion } = smoothing.projection;
  const scatter = Math.sqrt(dispersion) * units.rounding;
  // Residuals that are white and spread over the whole domain are frozen noise, not a feature of f.
  const scattered = data.y.filter((y, i) => Math.abs(y - fitted[i]) > scatter / 4).length;
  const jumps = analysis.localErrors.some(({ kind }) => kind === "jump");
  return {
    isResolved: levelledOff && (!smoothing.lacksFit || scatter < ORACLE_ROUNDING),
    jaggedness: levelledOff && !jumps && scattered > data.y.length / 8 ? scatter * units.spread : 0,
  };
}
