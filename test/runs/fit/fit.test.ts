import { expect, test } from "vitest";
import { fit } from "../../../src/runs/fit/fit.ts";
import { maxDifference, randomValues } from "../../support/numerics.ts";

const x = Array.from({ length: 40 }, (_, i) => i / 4);
const y = [...randomValues(40, 1).map((noise, i) => Math.sin(x[i]) + noise / 10)];
const table = `load,wait\n${x.map((point, i) => `${point},${y[i]}\n`).join("")}`;

test("arrays, typed arrays, a table's text and its bytes give the same result", () => {
  const result = fit({ x, y, confidence: 0.9 });
  expect(result).toMatchObject({ domain: [0, 9.75], samplesUsed: 40, confidence: 0.9, method: "adaptive" });
  expect(fit({ x: Float64Array.from(x), y: Float64Array.from(y), confidence: 0.9 })).toEqual(result);
  const named = { ...result, columns: { x: "load", y: "wait" } };
  expect(fit(table, { confidence: 0.9 })).toEqual(named);
  expect(fit(new TextEncoder().encode(table), { confidence: 0.9 })).toEqual(named);
});

test("rows without a value are left out, counted and named", () => {
  const { coefficients } = fit({ x, y });
  const counted = (text: RegExp) => ({ code: "missing-values", message: expect.stringMatching(text) });
  const arrays = fit({ x: [...x, 20, null, 3], y: [...y, null, 1, Number.NaN] });
  expect(arrays.coefficients).toEqual(coefficients);
  expect(arrays.warnings[0]).toEqual(counted(/^3 of 43 rows.*index 40, index 41, index 42/));
  const rows = fit(`${table}20,NA\n`);
  expect(rows.coefficients).toEqual(coefficients);
  expect(rows.warnings[0]).toEqual(counted(/^1 of 41 rows.*row 42/));
});

test("sigma weights least squares, as a number, an array or a column", () => {
  const mean = (sigma: number | number[]) => fit({ x: [0, 1, 2], y: [0, 0, 9], sigma, degree: 0 }).coefficients;
  expect(maxDifference(mean(2), [3])).toBeLessThan(1e-12);
  expect(maxDifference(mean([1, 1, 2]), [1])).toBeLessThan(1e-12);
  expect(fit("a,b,e\n0,0,1\n1,0,1\n2,9,2", { sigma: "e", degree: 0 }).coefficients).toEqual(mean([1, 1, 2]));
});

test("a job's samples count for as many samples as they hold", () => {
  const rows = x.map((point, i) => `${point},25,${y[i]},0.5\n`).join("");
  const result = fit(`x,count,mean,sigma\n${rows}10,0,,\n`);
  expect(result).toMatchObject({ samplesUsed: 1000, domain: [0, 9.75] });
  expect(result.warnings[0].message).toMatch(/^1 of 41 rows/);
});

test.each([
  [{ y: y.slice(1) }, "/y: has 39 items but x has 40"],
  [{ sigma: [1, 2] }, "/sigma: has 2 items but x has 40"],
  [{ sigma: 0 }, "/sigma: must be"],
  [{ sigma: x }, "/sigma/0: must be a positive number"],
  [{ y: ["1", ...y.slice(1)] }, "/y/0: must be a finite number"],
  [{ y: y.map(() => null) }, "no row has both x and y"],
  [{ x: [], y: [] }, "no row has both x and y"],
  [{ degree: 1001 }, "/degree: must be at most 1000"],
  [{ degree: 3, maxDegree: 2 }, "/degree: is more than maxDegree"],
  [{ weights: x }, 'unknown field "weights"'],
])("bad request %# is refused by name", (change, message) => {
  expect(() => fit({ x, y, ...(change as object) })).toThrow(message);
});

test("a table's bad sigma or count is named by row and column", () => {
  expect(() => fit("x,y,sigma\n1,2,3\n2,3,\n3,4,1")).toThrow('In row 3, column 3 ("sigma"), sigma must be a positive');
  expect(() => fit("x,count,mean\n1,2,3\n2,1.5,4")).toThrow('In row 3, column 2 ("count"), count must be a whole');
});
