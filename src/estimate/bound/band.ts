import { type Domain, fromUnit, toUnit } from "../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import type { Band } from "../band.ts";
import type { Units } from "../regression/units.ts";
import { tubeMultiple } from "./crossing.ts";
import type { ErrorAnalysis } from "./error-analysis.ts";

/** A band must hold in quiet stretches too, where σ is known less well than on average. Empirical. */
const LOCAL_DOF_SHARE = 0.4;

/** The band around a fit's polynomial, which it always contains, and its greatest reach from it. */
export function bandOf(
  { analysis, coefficients, units }: { analysis: ErrorAnalysis; coefficients: Float64Array; units: Units },
  domain: Domain,
  chance: number,
): { band: Band; errorBound: number } {
  const even = chebyshevPoints(clamp(4 * coefficients.length, 256, 4096) + 1);
  const x = Float64Array.from(new Set([...even, ...analysis.grid].map((t) => fromUnit(t, domain)))).sort();
  const t = x.map((at) => toUnit(at, domain));
  const error = analysis.errorAt(t);
  const multiple = tubeMultiple({ ...error, dof: LOCAL_DOF_SHARE * error.dof }, chance);
  const reach = error.deviation.map((deviation) => multiple * deviation + analysis.input.space.tail);
  const below = error.offset.map((offset, k) => Math.max(0, reach[k] - offset));
  const above = error.offset.map((offset, k) => Math.max(0, reach[k] + offset));
  for (const localError of analysis.localErrors) {
    for (let k = 0; k < t.length; k++) {
      if ((t[k + 1] ?? 1) < localError.from || (t[k - 1] ?? -1) > localError.to) continue;
      below[k] = Math.max(below[k], localError.error);
      above[k] = Math.max(above[k], localError.error);
    }
  }

  const fitted = seriesAt(coefficients, t);
  const band = {
    x: [...x],
    lower: Array.from(fitted, (value, k) => value - units.spread * below[k]),
    upper: Array.from(fitted, (value, k) => value + units.spread * above[k]),
  };
  return { band, errorBound: units.spread * Math.max(...below, ...above) };
}
