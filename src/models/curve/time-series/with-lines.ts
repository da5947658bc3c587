import type { Domain } from "../../../math/chebyshev/domain.ts";
import { largest, mean } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import type { Estimation } from "../estimation.ts";
import { addSeries, toSeries } from "../regression/to-polynomial.ts";
import { BOUND } from "../tuning.ts";
import { type Lines, trendTermsFor } from "./find-lines.ts";
import { HarmonicRegression, sizeOf, type Wave, wavesAt } from "./harmonic-regression.ts";
import { boundedBy, marginsOf } from "./margins.ts";
import { visiblePeriods } from "./periodogram.ts";

const MAX_HARMONIC = 40;

/** Adds lines, in units of `spread`, to an estimation of what they left. Their errors and its are independent. */
export function withLines(rest: Estimation, lines: Lines, spread: number, domain: Domain): Estimation {
  const { waves, residuals, levels } = lines;
  const rows = residuals.t.length;
  const richer = richerThan(waves, residuals.t);
  // The lines took some of the noise with them.
  const inflation = Math.sqrt(rows / (rows - sizeOf(waves)));
  const level = inflation ** 2 * mean(Float64Array.from(levels));
  const variance = residuals.variance.map((white) => level * white);
  const reference = new HarmonicRegression({ ...residuals, variance }, richer, trendTermsFor(waves, rows), 1);
  const error = reference.coefficients(residuals.y);

  const degree = Math.ceil(Math.max(...waves.map(({ frequency, terms }) => frequency + terms)));
  const rounding = 4 * degree * Number.EPSILON;
  const middle = residuals.t.subarray(rows >> 1, (rows >> 1) + 8);
  const uncertainty = Math.max(largest(reference.deviationAt(middle)), rounding);
  const series = toSeries((t) => wavesAt(waves, lines.coefficients, t), degree, uncertainty);
  const coefficients = addSeries(rest.coefficients, spread, series.coefficients);
  return {
    ...rest,
    ...boundedBy(coefficients, domain, coefficients.length, (chance, t) => {
      const { below, above } = marginsOf(rest, domain, chance, t);
      // The error is itself a sum of waves, so the union bound counts only their envelopes' terms and the beats between them.
      const multiple = studentLevel(chance / (richer.length * sizeOf(richer)), (rows - sizeOf(waves)) / 4);
      const halfWidth = reference.deviationAt(t).map((deviation) => multiple * deviation);
      const offset = wavesAt(richer, error, t);
      const joined = (margins: Float64Array, sign: number): Float64Array =>
        margins.map((margin, k) => {
          const known = spread * (sign * offset[k] + series.dropped + rounding);
          return Math.max(0, known + Math.hypot(inflation * margin, spread * halfWidth[k]));
        });
      return { below: joined(below, -1), above: joined(above, 1) };
    }),
  };
}

/** The waves with longer envelopes. If the strongest has harmonics, it may have more that are lost in the noise. */
function richerThan(waves: Wave[], t: Float64Array): Wave[] {
  const perPeriod = (2 * Math.PI) / (t[t.length - 1] - t[0]);
  const fastest = (visiblePeriods(t) - 1) * perPeriod;
  const harmonics = Array.from({ length: MAX_HARMONIC }, (_, k) => (k + 1) * waves[0].frequency);
  const found = harmonics.map((harmonic) => waves.some(({ frequency }) => Math.abs(frequency - harmonic) < perPeriod));
  const highest = found.lastIndexOf(true) + 1;
  const wanted = highest > 1 ? Math.ceil(BOUND.enrichment * highest) + 2 : 0;
  const unseen = harmonics.filter((harmonic, k) => !found[k] && k < wanted && harmonic < fastest);
  return [
    ...waves.map(({ frequency, terms }) => ({ frequency, terms: Math.floor(BOUND.enrichment * terms) + 1 })),
    ...unseen.slice(0, 2 * waves.length).map((frequency) => ({ frequency, terms: 1 })),
  ];
}
