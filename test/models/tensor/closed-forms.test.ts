import { expect, test } from "vitest";
import { basisAt, tensorSeriesAt } from "../../../src/math/chebyshev/tensor.ts";
import { squaredNorms } from "../../../src/math/linear/vectors.ts";
import { largest, tabulate } from "../../../src/math/statistics/arrays.ts";
import { leverageComplements } from "../../../src/models/tensor/misfit.ts";
import { normalEquations, Posterior } from "../../../src/models/tensor/posterior.ts";
import { fitRegression, fittedAt } from "../../../src/models/tensor/regress.ts";
import { toPlainSeries, unwarp, warp, warped } from "../../../src/models/tensor/warps.ts";

const scattered = (count: number) =>
  [Math.SQRT2, Math.sqrt(3)].map((rate) => tabulate(count, (i) => Math.cos(Math.PI * ((rate * (i + 1)) % 1))));
const distance = (a: Float64Array, b: Float64Array) => largest(a.map((value, i) => Math.abs(value - b[i])));

test("the posterior of a line through two points is that of a 2 × 2 ridge regression", () => {
  // ΦᵀWΦ = [[3, 2], [2, 2]], ΦᵀWy = [7, 6] and λ = [1, 1/2], so A = [[4, 2], [2, 4]].
  const terms = [[0], [1]];
  const data = { points: [Float64Array.of(0, 1)], y: Float64Array.of(1, 3), variance: Float64Array.of(1, 0.5) };
  const posterior = new Posterior(normalEquations(terms, data), Float64Array.of(1, 0.5));
  expect(distance(posterior.mean, Float64Array.of(4 / 3, 5 / 6))).toBeLessThan(1e-10);
  expect(distance(posterior.variances(), Float64Array.of(1 / 3, 1 / 3))).toBeLessThan(1e-10);
  expect(posterior.evidence).toBeCloseTo((43 / 3 - Math.log(6)) / 2, 10);
  expect(squaredNorms(posterior.whitened(basisAt(terms, [Float64Array.of(-1)])))[0]).toBeCloseTo(1, 10);
  expect(posterior.significant(terms, 4)).toEqual([[0]]);
});

test("a leave-one-out residual is that of a fit without the node", () => {
  const points = scattered(40);
  const y = points[0].map((t, i) => Math.exp(t * points[1][i]) + 0.05 * Math.sin(i * i));
  const fit = fitRegression({ points, y, variance: y.map((_, i) => 0.002 * (1 + (i % 3))) }, { effort: 0.1 });
  const complements = leverageComplements(fit);
  const u = warped(fit.warps, points);
  for (const node of [0, 17, 39]) {
    const others = (values: Float64Array) => values.filter((_, i) => i !== node);
    const rest = { points: u.map(others), y: others(fit.data.y), variance: others(fit.workingVariance) };
    const { mean } = new Posterior(normalEquations(fit.terms, rest), fit.posterior.prior);
    const predicted = tensorSeriesAt(fit.terms, mean, u)[node];
    expect(fit.residuals[node] / complements[node]).toBeCloseTo(fit.data.y[node] - predicted, 8);
  }
});

test("a warped series equals its plain form", () => {
  const series = {
    terms: [
      [0, 0],
      [3, 0],
      [2, 4],
    ],
    coefficients: Float64Array.of(1, -0.5, 0.25),
  };
  const [warps, points] = [[1.2, 2.6], scattered(50)];
  const plain = toPlainSeries(series, warps, 1e-24);
  const expected = tensorSeriesAt(series.terms, series.coefficients, warped(warps, points));
  expect(distance(tensorSeriesAt(plain.terms, plain.coefficients, points), expected)).toBeLessThan(1e-10);
  expect(unwarp(2.6, warp(2.6, 0.3))).toBeCloseTo(0.3, 14);
});

test("a polynomial is recovered from exact values, away from them too", () => {
  const f = ([s, t]: Float64Array[]) => s.map((x, i) => 3 + x ** 3 - 2 * x * t[i] ** 2);
  const points = scattered(120);
  const fit = fitRegression({ points, y: f(points), variance: new Float64Array(120) }, { effort: 1 });
  expect(distance(fittedAt(fit, scattered(300)), f(scattered(300)))).toBeLessThan(1e-9);
});
