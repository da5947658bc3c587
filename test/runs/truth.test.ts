import { expect, test } from "vitest";
import { truth } from "../../src/runs/truth.ts";

const synthetic = (fields: object, x: number[]) => truth({ oracle: { type: "synthetic", ...fields }, x });

test("a jump is exact, and an undefined value is null", () => {
  expect(synthetic({ f: "sign(x)/x^2", sigma: "x^2" }, [-1, 0, 2])).toEqual({ f: [-1, null, 0.25], sigma: [1, 0, 4] });
});

test("a preset brings its own formulas, and a coin its own noise", () => {
  expect(synthetic({ preset: "runge-half" }, [-1, 0])).toEqual({ f: [1 / 26, 1], sigma: [1e-5, 1] });
  expect(synthetic({ f: "x", noise: "bernoulli" }, [0, 0.5]).sigma).toEqual([0, 0.5]);
});

test("an HTTP oracle has no known truth, and is refused", () => {
  expect(() => truth({ oracle: { type: "http", url: "http://127.0.0.1" }, x: [0] })).toThrow(/\/oracle\/type/);
});
