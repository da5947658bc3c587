import fc from "fast-check";
import { expect, test } from "vitest";
import { addSample, emptyMoments, mergeGroup, sampleVariance } from "../../../src/math/statistics/moments.ts";

function momentsOf(samples: number[]) {
  const moments = emptyMoments(1);
  for (const sample of samples) addSample(moments, 0, sample);
  return moments;
}

test("merging the parts of a sample, however it is cut and offset, gives the moments of the whole", () => {
  const parts = fc.array(fc.array(fc.integer({ min: -1000, max: 1000 })));
  fc.assert(
    fc.property(parts, fc.constantFrom(0, 1e6, -1e9), (groups, offset) => {
      const whole = groups.flat();
      fc.pre(whole.length > 0);
      const merged = emptyMoments(2);
      for (const group of groups) mergeGroup(merged, 1, momentsOf(group.map((value) => value + offset)), 0);

      const mean = whole.reduce((sum, value) => sum + value) / whole.length;
      const squares = whole.reduce((sum, value) => sum + (value - mean) ** 2, 0);
      const rounding = 10 * Number.EPSILON * (1000 + Math.abs(offset));
      expect([...merged.count]).toEqual([0, whole.length]);
      expect(Math.abs(merged.mean[1] - offset - mean)).toBeLessThan(rounding);
      expect(Math.abs(merged.squares[1] - squares)).toBeLessThan(rounding * 1000 * whole.length);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("two nearly equal samples keep their variance, added or merged", () => {
  const [first, second] = [0.17210054184489873, 0.17210054169556288];
  const merged = momentsOf([first]);
  mergeGroup(merged, 0, momentsOf([second]), 0);
  for (const moments of [merged, momentsOf([first, second])])
    expect(Math.sqrt(sampleVariance(moments, 0)) / 1.056e-10).toBeCloseTo(1, 3);
});

test("a mean of zero is ordinary", () => {
  const moments = momentsOf([-1, 1]);
  expect([moments.mean[0], sampleVariance(moments, 0)]).toEqual([0, 2]);
});

test("values that are not finite are missing, and fewer than two samples have variance 0", () => {
  const moments = momentsOf([Number.NaN, 5, Infinity, -Infinity]);
  expect([moments.count[0], moments.mean[0], sampleVariance(moments, 0)]).toEqual([1, 5, 0]);
  expect(sampleVariance(momentsOf([]), 0)).toBe(0);
});
