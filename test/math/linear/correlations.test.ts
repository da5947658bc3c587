import { expect, test } from "vitest";
import { correlations, plainCorrelations } from "../../../src/math/linear/correlations.ts";
import { Random } from "../../../src/math/statistics/random.ts";

const random = new Random(1);
const normals = (length: number) => Float64Array.from({ length }, () => random.normal());
const points = (count: number, dimension: number) => ({
  coordinates: Array.from({ length: dimension }, () => normals(count)),
  factors: normals(count),
});

test("an entry is the product of its formula", () => {
  const down = { coordinates: [Float64Array.of(0), Float64Array.of(1)], factors: Float64Array.of(2) };
  const across = { coordinates: [Float64Array.of(1), Float64Array.of(3)], factors: Float64Array.of(3) };
  const entryOf = (isSmooth: boolean) => correlations(down, across, { weights: [1, 0.5], isSmooth }).entries[0];
  expect(entryOf(false)).toBeCloseTo((6 / 2) * (0.5 + 0.5 / 5), 14);
  expect(entryOf(true)).toBeCloseTo((6 / 2 ** 8) * (0.5 + 0.5 / 5 ** 8), 14);
});

test.each([0, 1, 3, 4, 5, 9])("without WebAssembly, the correlations of %d points have the same bits", (count) => {
  for (const dimension of [0, 1, 20])
    for (const isSmooth of [false, true]) {
      const [some, others] = [points(count, dimension), points(7, dimension)];
      const correlation = { weights: some.coordinates.map(() => random.uniform()), isSmooth };
      for (const [down, across] of [
        [some, others],
        [others, some],
        [some, some],
      ])
        expect(correlations(down, across, correlation)).toEqual(plainCorrelations(down, across, correlation));
    }
});
