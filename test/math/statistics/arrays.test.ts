import fc from "fast-check";
import { expect, test } from "vitest";
import { risingOrder } from "../../../src/math/statistics/arrays.ts";

test("risingOrder is a stable sort, however the values are spread", () => {
  const value = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: -20, max: 20 }));
  const agree = (values: number[]): void => {
    const expected = [...values.keys()].sort((a, b) => values[a] - values[b]);
    expect([...risingOrder(Float64Array.from(values))]).toEqual(expected);
  };
  for (const item of [value, fc.integer({ min: -50, max: 50 })])
    fc.assert(fc.property(fc.array(item, { size: "medium" }), agree), { seed: 1, numRuns: 300 });
});
