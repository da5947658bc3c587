import fc from "fast-check";
import { expect, test } from "vitest";
import { indexOf, indicesOf } from "../../../src/math/statistics/arrays.ts";

test("indicesOf finds what indexOf does, however the values are spread", () => {
  const numbers = fc.array(fc.oneof(fc.double({ noNaN: true }), fc.integer({ min: -20, max: 20 })), { size: "medium" });
  const agree = (given: number[], others: number[]): void => {
    const values = Float64Array.from([0, ...given.filter(Number.isFinite)]).sort();
    const targets = Float64Array.from([...given, ...others]);
    expect([...indicesOf(values, targets)]).toEqual(Array.from(targets, (target) => indexOf(values, target)));
  };
  fc.assert(fc.property(numbers, numbers, agree), { seed: 1, numRuns: 500 });
});
