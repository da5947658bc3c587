import { expect, test } from "vitest";
import { tabulate } from "../../../src/math/statistics/arrays.ts";
import { toSeries } from "../../../src/models/curve/regression/to-polynomial.ts";
import { findLines } from "../../../src/models/curve/time-series/find-lines.ts";
import { HarmonicRegression } from "../../../src/models/curve/time-series/harmonic-regression.ts";
import { OVERSAMPLING, periodogram } from "../../../src/models/curve/time-series/periodogram.ts";

const ROWS = 513;
const t = tabulate(ROWS, (i) => (2 * i) / (ROWS - 1) - 1);
const rowsOf = (f: (t: number) => number) => ({ t, y: t.map(f), variance: t.map(() => 1) });

test("a unit sinusoid has the power n/6 at its own frequency under Hann's taper, and none far from it", () => {
  const power = periodogram(
    rowsOf((at) => Math.cos(20 * Math.PI * at)),
    256,
  );
  expect(power[20 * OVERSAMPLING] / ((ROWS - 1) / 6)).toBeCloseTo(1, 3);
  expect(power[40 * OVERSAMPLING]).toBeLessThan(1e-12);
});

test("harmonic regression recovers a modulated wave and its trend", () => {
  const data = rowsOf((at) => 2 * Math.cos(50 * at) - 3 * at * Math.sin(50 * at) + 0.5 + at);
  const found = new HarmonicRegression(data, [{ frequency: 50, terms: 2 }], 2, 1e6).coefficients(data.y);
  for (const [k, value] of [2, 0, 0, -3, 0.5, 1].entries()) expect(found[k]).toBeCloseTo(value, 9);
});

test("a line's frequency is found between those of the periodogram", () => {
  const lines = findLines(rowsOf((at) => Math.sin(100.3 * at + 1)));
  expect(lines?.waves[0].frequency).toBeCloseTo(100.3, 4);
});

test("cos t becomes its Bessel series, J₀(1) − 2J₂(1)·T₂ + …, less a tail that is reported", () => {
  const { coefficients, dropped } = toSeries((at) => at.map(Math.cos), 8, 1);
  expect(coefficients).toHaveLength(3);
  expect(coefficients[0]).toBeCloseTo(0.7651976865579666, 14);
  expect(coefficients[2]).toBeCloseTo(-2 * 0.1149034849319005, 14);
  expect(dropped).toBeCloseTo(1 - coefficients[0] + coefficients[2], 13);
});
