import { expect, test } from "vitest";
import { compileFormula } from "../../../src/math/formula/compile.ts";
import { Random } from "../../../src/math/statistics/random.ts";

test("normalSums makes exactly the draws that normal does, and leaves the same state", () => {
  const [bulk, single] = [new Random(7), new Random(7)];
  for (const count of [0, 1, 2, 100_000, ...Array(2000).fill(3)]) {
    const draws = Array.from({ length: count }, () => single.normal());
    expect(bulk.normalSums(count)).toEqual({
      sum: draws.reduce((sum, z) => sum + z, 0),
      sumOfSquares: draws.reduce((sum, z) => sum + z * z, 0),
    });
  }
  expect(bulk.bits()).toBe(single.bits());
});

test("normal draws follow the normal law, out into the tails", () => {
  const random = new Random(1);
  const draws = new Float64Array(2_000_000).map(() => random.normal());
  for (const z of [-4, -3, -1.5, -0.2, 0, 0.7, 2, 3.7]) {
    const expected = compileFormula("normcdf(x)")(z);
    const share = draws.reduce((count, draw) => count + Number(draw < z), 0) / draws.length;
    expect(Math.abs(share - expected)).toBeLessThan(4 * Math.sqrt((expected * (1 - expected)) / draws.length));
  }
});

test("seeds that differ only above 32 bits, and streams of one seed, give different sequences", () => {
  const starts = [new Random(1), new Random(1 + 2 ** 32), new Random(1, 1)].map((random) => random.bits());
  expect(new Set(starts).size).toBe(3);
});
