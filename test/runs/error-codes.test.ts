import { expect, test } from "vitest";
import { type ApproximateOptions, approximate, fit } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { METHODS } from "../../src/results/types.ts";
import { requestSchema } from "../../src/runs/request/request.ts";
import { validate } from "../../src/validate.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { codesOf, errorAgainst, runFormula } from "../support/runs.ts";
import { failureOf } from "../support/sampling.ts";

const f = (x: number) => Math.sin(3 * x);
const SETTINGS = { domain: [0, 2] as [number, number], budget: 4000, seed: 1 };

/** sin 3x in noise, with `failure` in one sample of a hundred. */
function failing(failure: number, sigma = 0.1) {
  const random = new Random(1);
  return (x: number) => (random.uniform() < 0.01 ? failure : f(x) + sigma * random.normal());
}

test.each(METHODS)("%s warns of a code, and with `missing` takes it for NaN", async (method) => {
  const settings = { ...SETTINGS, method, ...(method === "known-sigma" && { sigma: 0.1 }) };
  const { warnings } = await approximate({ ...settings, oracle: failing(-9999) });
  expect(warnings[0]).toEqual({ code: "outliers", message: expect.stringMatching(/^-9999 came at x = \d.*`missing`/) });

  const result = await approximate({ ...settings, oracle: failing(-9999), missing: [-999, -9999] });
  expect(result).toEqual(await approximate({ ...settings, oracle: failing(Number.NaN) }));
  expect(codesOf(result)).toContain("missing-values");
  expect(errorAgainst(result, f)).toBeLessThan(0.1);
});

test.each([-9999, 1e30])("%d is found among exact values too", async (code) => {
  expect(codesOf(await approximate({ ...SETTINGS, oracle: failing(code, 0) }))).toContain("outliers");
});

test("a code matches its single-precision form", async () => {
  const result = await approximate({ ...SETTINGS, oracle: failing(Math.fround(1e20)), missing: [1e20] });
  expect(errorAgainst(result, f)).toBeLessThan(0.1);
});

test("an HTTP oracle's codes are dropped, quoted or not", async () => {
  const sample = failing(-9999);
  const { url } = await serveOnLoopback(({ body }) =>
    body.x.map(sample).map((y: number, i: number) => (i % 2 ? y : `${y}`)),
  );
  const result = await approximate({ ...SETTINGS, oracle: { type: "http", url }, missing: [-9999] });
  expect(errorAgainst(result, f)).toBeLessThan(0.1);
});

test("a formula is undefined where it gives a code", async () => {
  expect((await runFormula("x == 1 ? -9999 : x", 0.1, { missing: [-9999] })).trueError).toBeLessThan(0.05);
});

test.each<[ApproximateOptions["oracle"], string]>([
  [{ type: "http", url: "http://sim.test/", protocol: "summary" }, "summary protocol"],
  [{ type: "synthetic", preset: "queue-wait" }, "no error codes"],
  [{ type: "synthetic", f: "0.5", noise: "bernoulli" }, "no error codes"],
])("`missing` is refused for %j", async (oracle, words) => {
  const { errors } = await failureOf(() => validate(requestSchema, { oracle, budget: 100, missing: [0] }));
  expect(errors).toEqual([{ pointer: "/missing", detail: expect.stringContaining(words) }]);
});

test("a fit names the code's index or row, and with `missing` leaves it out", () => {
  const random = new Random(1);
  const x = Array.from({ length: 100 }, (_, i) => i / 50);
  const y = x.map((at, i) => (i === 3 ? null : i === 40 ? -9999 : f(at) + 0.1 * random.normal()));
  const table = `x,y\n${x.map((at, i) => `${at},${y[i] ?? ""}`).join("\n")}`;
  expect(fit({ x, y }).warnings[0].message).toContain("-9999 came at index 40 (x = 0.8)");
  expect(fit(table).warnings[0].message).toContain("-9999 came at row 42 (x = 0.8)");

  const result = fit({ x, y, missing: [-9999] });
  expect(result).toEqual(fit({ x, y: y.with(40, null) }));
  expect(fit(table, { missing: [-9999] }).coefficients).toEqual(result.coefficients);
  expect(errorAgainst(result, f)).toBeLessThan(0.15);
});

test("among three steps, failures that leave one value are tried again, and are refused by name if they last", async () => {
  const failingFor = (failures: number) => {
    let calls = 0;
    const oracle = (x: number, seed: number) => (x !== 2 && calls++ < failures ? Number.NaN : x + Math.sin(seed) / 10);
    return approximate({ oracle, domain: [1, 3], step: 1, budget: 64, seed: 1, tolerance: 0.01 });
  };
  expect((await failingFor(6)).nodes?.x).toEqual([1, 2, 3]);
  await expect(failingFor(Infinity)).rejects.toMatchObject({
    code: "oracle-undefined",
    message: expect.stringContaining("x = 1, 3"),
  });
});
