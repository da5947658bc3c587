import { expect, test } from "vitest";
import { tabulate } from "../../../src/math/statistics/arrays.ts";
import { BrokenFits } from "../../../src/models/curve/pieces/broken-fit.ts";
import { StepScan } from "../../../src/models/curve/pieces/step-scan.ts";

const t = tabulate(64, (i) => (2 * i - 63) / 64);
const rowsOf = (f: (t: number) => number) => ({ t, y: t.map(f), variance: t.map(() => 1e-4) });
const stepped = rowsOf((at) => at * at - at + (at > 0.25 ? 0.7 : 0));

test("a quadratic with a step is fitted exactly in the step's gap", () => {
  const fits = new BrokenFits(stepped);
  expect(fits.bestGap).toBe(40);
  expect(fits.size).toBeCloseTo(0.7, 6);
  expect(fits.misfits[40]).toBeLessThan(1e-4);
  expect(fits.continuousMisfit).toBeGreaterThan(1e3);
});

test("the sides of a kink meet, so its step is 0", () => {
  const fits = new BrokenFits(rowsOf((at) => Math.abs(at - 0.25)));
  expect([fits.bestGap, fits.size]).toEqual([40, 0]);
});

test("a scan finds that step, and none in a cubic", () => {
  const found = new StepScan(stepped).clearestIn(0, 64);
  expect(found?.members[found.gap]).toBe(40);
  expect(new StepScan(rowsOf((at) => at ** 3)).clearestIn(0, 64)).toBeUndefined();
});
