import { expect, test } from "vitest";
import { chebyshevPoints } from "../../../../src/math/chebyshev/points.ts";
import { crossingLevel } from "../../../../src/models/curve/bound/crossing.ts";
import { Reference } from "../../../../src/models/curve/bound/reference.ts";
import { NO_WARP } from "../../../../src/models/curve/regression/warp.ts";
import { randomValues } from "../../../support/numerics.ts";

const t = chebyshevPoints(65);
const variance = t.map((at) => (1 + at / 2) ** 2);
const space = {
  warp: NO_WARP,
  terms: 16,
  deviationFactor: 1,
  prior: new Float64Array(16).fill(1e6),
};

test("the estimate of pure noise passes the crossing level about as often as stated, and no more", () => {
  const quiet = new Reference({ t, y: t.map(() => 0), variance }, space);
  const grid = quiet.grid();
  const level = crossingLevel(quiet.errorAt(grid, 1e4), 0.1);
  let passed = 0;
  for (let seed = 0; seed < 2000; seed++) {
    const y = randomValues(t.length, seed).map((z, i) => z * Math.sqrt(variance[i]));
    if (new Reference({ t, y, variance }, space).errorAt(grid, 1e4).offset.some((value) => Math.abs(value) > level))
      passed++;
  }
  expect(passed / 2000).toSatisfy((share: number) => share > 0.05 && share < 0.11);
});

test("for an interpolant, the worst case of dependent noise is the paper's: the Lebesgue constant times a union bound", () => {
  const ones = t.map(() => 1);
  const interpolant = new Reference(
    { t, y: ones, variance: ones },
    { ...space, terms: 65, prior: ones.map(() => 1e6) },
  );
  const lebesgue = interpolant.worstCaseNoise(0.05, 1e9, ones, 65) / Math.sqrt(2 * Math.log(65 / 0.05));
  expect(lebesgue).toSatisfy((value: number) => value > 3.5 && value < (2 / Math.PI) * Math.log(65) + 1);
});
