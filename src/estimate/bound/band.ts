import { type Domain, fromUnit, toUnit } from "../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import type { Warning } from "../../sampling/result.ts";
import type { Survey } from "../fit.ts";
import { seriesAt } from "../regression/normal-equations.ts";
import { quote } from "../warnings.ts";
import { tubeMultiple } from "./crossing.ts";

/** f lies between `lower` and `upper` at every x at once. The x are close enough to join by straight lines. */
export interface Band {
  x: number[];
  lower: number[];
  upper: number[];
}

/** A band must hold in quiet stretches too, where σ is known less well than on average. Empirical. */
const LOCAL_DOF_SHARE = 0.4;

/** The band around a survey's polynomial, which it always contains, and its greatest reach from it. */
export function bandOf(
  { assessment, coefficients, units }: Survey,
  domain: Domain,
  chance: number,
): { band: Band; errorBound: number } {
  const even = chebyshevPoints(clamp(4 * coefficients.length, 256, 4096) + 1);
  const x = Float64Array.from(new Set([...even, ...assessment.grid].map((t) => fromUnit(t, domain)))).sort();
  const t = x.map((at) => toUnit(at, domain));
  const error = assessment.errorAt(t);
  const multiple = tubeMultiple({ ...error, dof: LOCAL_DOF_SHARE * error.dof }, chance);
  const reach = error.deviation.map((deviation) => multiple * deviation + assessment.claim.space.tail);
  const below = error.offset.map((offset, k) => Math.max(0, reach[k] - offset));
  const above = error.offset.map((offset, k) => Math.max(0, reach[k] + offset));
  for (const flaw of assessment.flaws) {
    for (let k = 0; k < t.length; k++) {
      if ((t[k + 1] ?? 1) < flaw.from || (t[k - 1] ?? -1) > flaw.to) continue;
      below[k] = Math.max(below[k], flaw.error);
      above[k] = Math.max(above[k], flaw.error);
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

/** A stretch without data matters if it is this share of the domain, and the band there this many times its usual width. */
const WIDE_GAP = 0.1;
const WIDE_BAND = 3;

export function sparseDataWarning(x: Float64Array, band: Band, domain: Domain): Warning[] {
  const widths = band.x.map((_, k) => band.upper[k] - band.lower[k]);
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 2];
  const gaps: string[] = [];
  for (let i = 0; i <= x.length; i++) {
    const [from, to] = [x[i - 1] ?? domain[0], x[i] ?? domain[1]];
    if (to - from < WIDE_GAP * (domain[1] - domain[0])) continue;
    const isWide = widths.some((width, k) => band.x[k] > from && band.x[k] < to && width > WIDE_BAND * usual);
    if (isWide) gaps.push(`from ${quote(from, domain)} to ${quote(to, domain)}`);
  }
  if (gaps.length === 0) return [];
  const message = `There are no data ${gaps.join(" or ")}, so the result there rests on f being as smooth as elsewhere. Add rows there, or narrow the domain.`;
  return [{ code: "sparse-data", message }];
}
