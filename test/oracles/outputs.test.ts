import { expect, test } from "vitest";
import { approximate, evaluate, type Several } from "../../src/index.ts";
import type { Result } from "../../src/results/types.ts";
import { type Received, serveOnLoopback } from "../support/loopback.ts";
import { failureOf } from "../support/sampling.ts";

const REQUEST = { outputs: [{ name: "wait" }, { name: "cost" }], domain: [0, 1], budget: 60, seed: 1 };
const both = (x: number) => [x * x, 1000 - 500 * x];
const named = (x: number) => ({ cost: both(x)[1], wait: both(x)[0], note: "done" });
const run = (oracle: object, fields = {}) =>
  approximate({ ...REQUEST, oracle, ...fields } as never) as unknown as Promise<Several<Result>>;

function expectBoth({ outputs }: Several<Result>) {
  expect(Object.keys(outputs)).toEqual(["wait", "cost"]);
  expect(evaluate({ ...outputs.wait, x: [0.3] }).y[0]).toBeCloseTo(0.09, 4);
  expect(evaluate({ ...outputs.cost, x: [0.3] }).y[0]).toBeCloseTo(850, 2);
}

const umbridge =
  (size: number) =>
  ({ url, body }: Received) =>
    ({
      "/Info": { protocolVersion: 1, models: ["forward"] },
      "/ModelInfo": { support: { Evaluate: true } },
      "/InputSizes": { inputSizes: [1] },
      "/OutputSizes": { outputSizes: [size] },
    })[url] ?? { output: [[7, ...both(body.input[0][0])].slice(-size)] };

test.each<[string, object, (request: Received) => unknown]>([
  ["batch", {}, ({ body }) => ({ y: body.x.map(both) })],
  ["batch, by name", {}, ({ body }) => body.x.map(named)],
  ["batches of one", { batchSize: 1 }, ({ body }) => ({ y: body.x.map(both) })],
  [
    "a data frame's columns",
    {},
    ({ body }) => ({ wait: body.x.map((x: number) => both(x)[0]), cost: body.x.map((x: number) => both(x)[1]) }),
  ],
  ["point", { protocol: "point" }, ({ body }) => both(body.x)],
  ["point, by name", { protocol: "point" }, ({ body }) => named(body.x)],
  ["summary", { protocol: "summary" }, ({ body }) => ({ mean: body.x.map(both), variance: body.x.map(() => [0, 0]) })],
  [
    "resultPath",
    { resultPath: "/runs/*/out" },
    ({ body }) => ({ runs: body.x.map((x: number) => ({ out: named(x) })) }),
  ],
  ["UM-Bridge", { protocol: "umbridge" }, umbridge(2)],
  ["UM-Bridge, from an entry on", { protocol: "umbridge", output: [0, 1] }, umbridge(3)],
])("each output arrives in its place through %s", async (_, spec, handle) => {
  const { url } = await serveOnLoopback(handle);
  expectBoth(await run({ type: "http", url, ...spec }));
});

test("a value that one output lacks costs the other nothing", async () => {
  let calls = 0;
  const { url } = await serveOnLoopback(({ body }) => [both(body.x)[0], ++calls % 7 ? both(body.x)[1] : null]);
  const result = await run({ type: "http", url, protocol: "point" });
  expectBoth(result);
  expect(result.outputs.wait.warnings).not.toContainEqual(expect.objectContaining({ code: "missing-values" }));
  expect(result.warnings).toContainEqual({ code: "missing-values", message: expect.stringMatching(/^Output cost: /) });
});

test.each<[object, (request: Received) => unknown, string]>([
  [{}, ({ body }) => ({ y: body.x }), "wait, cost"],
  [{ protocol: "point" }, () => [1, 2, 3], "other than 2 outputs"],
  [{ protocol: "umbridge" }, umbridge(1), "has no output [0, 1]"],
])("%j with another number of outputs is refused", async (spec, handle, words) => {
  const { url } = await serveOnLoopback(handle);
  expect((await failureOf(run({ type: "http", url, ...spec }))).message).toContain(words);
});

test("each formula has its own noise and true error", async () => {
  const { outputs } = await run({ type: "synthetic", f: ["x^2", "1000 - 500*x"], sigma: [0.01, 10] }, { budget: 4000 });
  for (const { trueError, errorBound } of [outputs.wait, outputs.cost]) expect(trueError).toBeLessThan(errorBound);
  expect(outputs.wait.errorBound).toBeLessThan(0.005);
  expect(outputs.cost.errorBound).toBeGreaterThan(0.1);
  expect(outputs.cost.errorBound).toBeLessThan(5);
});

test("the preset two-stations brings its outputs, which have the values that it states", async () => {
  const oracle = { type: "synthetic", preset: "two-stations" } as const;
  const { outputs } = await approximate({ oracle, budget: 5000, seed: 1 });
  for (const [name, value] of [
    ["cost", 6.886],
    ["time", 1.5],
  ] as const) {
    expect(outputs[name].trueError).toBeLessThan(outputs[name].errorBound);
    expect(evaluate({ ...outputs[name], x: [[2.138, 2.609]] }).y[0]).toBeCloseTo(value, 1);
  }
});

test.each<[object, object, string]>([
  [{ f: "x" }, {}, "a formula for each of wait, cost"],
  [{ f: ["x", "x"] }, { outputs: undefined }, "needs `outputs`"],
  [{ preset: "two-stations" }, { domain: undefined }, "the outputs cost, time"],
])("formulas %j must match the outputs", async (spec, fields, words) => {
  expect((await failureOf(run({ type: "synthetic", ...spec }, fields))).message).toContain(words);
});

test.each(["hetero-chebtrunc", "known-sigma", "noisy-chebtrunc", "equal-repeats"])(
  "the paper's method %s refuses `outputs` and `start` by name",
  async (method) => {
    const cases = {
      outputs: run({ type: "synthetic", f: ["x", "x"] }, { method, budget: 1000 }),
      start: run(
        { type: "synthetic", f: "x" },
        { method, budget: 1000, outputs: undefined, start: { x: [0], y: [0] } },
      ),
    };
    const failures = await Promise.all(Object.values(cases).map((running) => failureOf(running)));
    for (const [k, field] of Object.keys(cases).entries())
      expect(failures[k].message).toMatch(new RegExp(`${field}\\W+applies only to adaptive`));
  },
);
