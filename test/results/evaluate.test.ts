import { expect, test } from "vitest";
import { evaluate } from "../../src/results/evaluate.ts";
import { chebyshevT, interpolate } from "../support/numerics.ts";

test("[0.5, 0.5] on [0, 1] is x, given in an array of either kind", () => {
  for (const x of [[0, 0.25, 1], Float64Array.of(0, 0.25, 1)])
    expect(evaluate({ coefficients: [0.5, 0.5], domain: [0, 1], x })).toEqual({ y: [0, 0.25, 1] });
});

test("both ends of an awkward domain evaluate", () => {
  const series = interpolate((x) => 1e5 / (x * x + 1), 16, [283.72074879785936, 335.0101119042838]);
  const { y } = evaluate({ ...series, x: series.domain });
  expect(y).toEqual([expect.closeTo(1.24225974, 8), expect.closeTo(0.89100532, 8)]);
});

test("an x outside the domain is an error that names both", () => {
  expect(() => evaluate({ ...interpolate(Math.log, 20, [1, 2]), x: [1.5, -1] })).toThrow(
    "/x/1: x = -1 is outside the domain [1, 2]",
  );
});

test("derivatives are with respect to x, and are zero beyond the degree", () => {
  const cube = interpolate((x) => x ** 3, 3, [1, 11]);
  const values = [0, 1, 2, 3, 4, 100].map((derivative) => evaluate({ ...cube, x: [2], derivative }).y[0]);
  expect(values).toEqual([8, 12, 12, 6, 0, 0].map((value) => expect.closeTo(value, 11)));
});

test("a value near the largest number is returned, and one beyond it is an error", () => {
  const series = { coefficients: [0, 0, 0, 1e308, 1e308], domain: [-1, 1] as [number, number] };
  expect(evaluate({ ...series, x: [-1, 0] }).y).toEqual([0, 1e308]);
  expect(() => evaluate({ ...series, x: [1] })).toThrow("too large for floating point");
});

test.each([
  [{ x: [0, "1", null] }, /^\/x\/1: must be a finite number, without quotes$/],
  [{ x: 0.5 }, "/x: must be an array"],
  [{ x: undefined }, "/x: is required"],
  [{ coefficients: [] }, "/coefficients: must have at least 1 item"],
  [{ domain: [1, 1] }, "/domain: must be two numbers [a, b] with a < b"],
  [{ derivative: 1.5 }, "/derivative: must be a whole number"],
  [{ derivitive: 1 }, 'unknown field "derivitive"'],
  [chebyshevT(100_001), "/coefficients: must have at most 100001 items"],
  [{ ...chebyshevT(50_000), x: Array(20_001).fill(0) }, "/x: may have at most 20000 items at degree 50000"],
])("bad request %# is refused by name", (change, message) => {
  expect(() => evaluate({ ...chebyshevT(2), x: [0], ...(change as object) })).toThrow(message);
});
