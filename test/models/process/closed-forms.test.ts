import { describe, expect, it } from "vitest";
import { tensorSeriesAt } from "../../../src/math/chebyshev/tensor.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { Ensemble } from "../../../src/models/process/ensemble.ts";
import { Process } from "../../../src/models/process/posterior.ts";
import { Space } from "../../../src/space/space.ts";
import { cube } from "../../support/surfaces.ts";

const random = new Random(1);
const draw = (count: number) => Float64Array.from({ length: count }, () => 2 * random.uniform() - 1);
const kernel = {
  amplitude: 2,
  isSmooth: true,
  axes: [
    { length: 0.8, weight: 0.7, growth: 0.2, warp: 0.1 },
    { length: 1.5, weight: 1, growth: 0, warp: -0.2 },
  ],
};
const [points, y] = [[draw(12), draw(12)], draw(12)];
const processOf = (keep: (value: number, i: number) => boolean) => {
  const own = y.filter(keep);
  const data = { points: points.map((t) => t.filter(keep)), y: own, known: own.map(() => 0), shape: own.map(() => 1) };
  return new Process(kernel, 0.05, { ...data, repeats: { dof: 0, squares: 0 } });
};
const whole = processOf(() => true);

describe("a Gaussian process", () => {
  it("leaves a node out as a fit without it does", () => {
    const { residual, doubt } = whole.leftOut();
    const { mean, variance } = processOf((_, i) => i !== 4).at(points.map((t) => t.subarray(4, 5)));
    expect(residual[4]).toBeCloseTo(y[4] - mean[0], 8);
    expect(doubt[4]).toBeCloseTo(variance[0], 8);
  });

  it("has a series that is its mean", () => {
    const { terms, coefficients } = new Ensemble([{ process: whole, score: 0 }]).series(new Space(cube("a b")), 1e-9);
    const others = [draw(20), draw(20)];
    const mean = whole.meanAt(others);
    for (const [i, value] of tensorSeriesAt(terms, coefficients, others).entries())
      expect(value).toBeCloseTo(mean[i], 5);
  });
});
