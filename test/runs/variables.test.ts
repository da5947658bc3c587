import { describe, expect, test } from "vitest";
import { approximate, askTell, restoreAskTell, type SavedSamples, type Surface } from "../../src/index.ts";
import { sampleVariance } from "../../src/math/statistics/moments.ts";
import { buildModel } from "../../src/oracles/synthetic/model.ts";
import { listSurfacePresets } from "../../src/oracles/synthetic/presets.ts";
import { syntheticSource } from "../../src/oracles/synthetic/synthetic-source.ts";
import { toOracle } from "../../src/oracles/to-oracle.ts";
import { requestSchema } from "../../src/runs/request/request.ts";
import { trueSurfaceError } from "../../src/runs/true-error.ts";
import { truth } from "../../src/runs/truth.ts";
import { validate } from "../../src/validate.ts";
import { failureOf, planOf } from "../support/sampling.ts";
import { errorOf, filledIn, OVER_BOX, saddle, sampleAt, VARIABLES } from "../support/variables.ts";

const [load, rate] = VARIABLES;
const synthetic = (fields: object) => ({ oracle: { type: "synthetic", ...fields } });
const http = (fields: object) => ({ oracle: { type: "http", url: "http://sim.test/", ...fields } });
const second = (fields: object) => ({ variables: [load, { ...rate, ...fields }] });
const queue = (arrival: number[]) => ({
  ...synthetic({ preset: "queue-rates" }),
  variables: [
    { name: "arrival", domain: arrival },
    { name: "service", domain: [1, 2] },
  ],
});

const many = (length: number) => Array.from({ length }, (_, j) => ({ ...load, name: `v${j}` }));

test.each<[object, string, string]>([
  [{ variables: [] }, "/variables", "at least 1"],
  [{ variables: many(21) }, "/variables", "at most 20"],
  [second({ name: "load" }), "/variables/1/name", "again"],
  [second({ name: "a b" }), "/variables/1/name", "letters"],
  [second({ name: "__proto__" }), "/variables/1/name", "letters"],
  [second({ name: "seed" }), "/variables/1/name", "placeholder"],
  [{ ...second({ name: "y" }), oracle: { type: "ask-tell" } }, "/variables/1/name", "column"],
  [{ ...second({ name: "pi" }), oracle: { type: "synthetic", f: "load" } }, "/variables/1/name", "formulas"],
  [second({ domain: [0, 1], scale: "log" }), "/variables/1/scale", "above 0"],
  [second({ step: 3 }), "/variables/1/step", "two points"],
  [{ domain: [0, 1] }, "/domain", "its own"],
  [{ xScale: "log" }, "/xScale", "its own"],
  [{ step: 1 }, "/step", "its own"],
  [{ split: "auto" }, "/split", "one variable"],
  [{ dependentNoise: true }, "/dependentNoise", "one variable"],
  [{ nodes: 10 }, "/nodes", "one variable"],
  [{ method: "known-sigma" }, "/method", "one variable"],
  [{ variables: many(12), budget: 23 }, "/budget", "which is 24"],
  [synthetic({ f: "load + x" }), "/oracle/f", 'unknown name "x" at position 8; use one of load, rate'],
  [synthetic({ f: "load", correlation: 0.5 }), "/oracle/correlation", "one variable"],
  [synthetic({ preset: "runge-half" }), "/oracle/preset", "one variable"],
  [synthetic({ preset: "ishigami" }), "/oracle/preset", "x1, x2, x3"],
  [{ ...synthetic({ preset: "ishigami" }), variables: undefined, domain: [0, 1] }, "/domain", "its own"],
  [queue([0.1, 1]), "/variables", "never settles"],
  [http({ url: "http://sim.test/{load}" }), "/oracle/url", "lacks {rate}"],
  [http({ url: "http://sim.test/{load}/{rate}", protocol: "batch" }), "/oracle/protocol", '"point"'],
  [http({ body: ["{load}", "{rat}"] }), "/oracle/body", '"{rate}"'],
  [http({ protocol: "umbridge", input: [["{x}", "{rate}"]] }), "/oracle/input", "exactly once"],
  [http({ protocol: "umbridge", input: [["{x}", "{rat}"]] }), "/oracle/input/0/1", "of a variable"],
])("mistake %# is refused at its field", async (fields, pointer, words) => {
  const { errors } = await failureOf(() => validate(requestSchema, { ...http({}), ...OVER_BOX, ...fields }));
  expect(errors).toEqual([{ pointer, detail: expect.stringContaining(words) }]);
});

describe("a synthetic oracle", () => {
  test("has formulas in the names, and a true error on the y scale", async () => {
    const oracle = { type: "synthetic", f: "exp(x*rate/4)", sigma: "rate/100" } as const;
    const variables = [{ ...load, name: "x" }, rate];
    const result = await approximate({ ...OVER_BOX, oracle, variables, yScale: "log" });
    expect(result).toMatchObject({ variables, yScale: "log", samplesUsed: 120 });
    expect(result).not.toHaveProperty("domain");
    const onScale = trueSurfaceError({ ...result, yScale: "linear" }, ([x, rate]) => (x * rate) / 4);
    expect(result.trueError).toBeCloseTo(onScale, 9);
    expect(onScale).toBeLessThan(0.05);
  });

  test("brings its preset's variables", async () => {
    const result = await approximate({ oracle: { type: "synthetic", preset: "queue-rates" }, budget: 200, seed: 1 });
    expect(result.variables.map(({ name }) => name)).toEqual(["arrival", "service"]);
    expect(truth({ ...synthetic({ preset: "queue-rates" }), x: [[0.5, 1]] }).f).toEqual([1]);
    expect(() => truth({ ...synthetic({ preset: "queue-rates" }), x: [0.5] })).toThrow("[arrival, service]");
  });

  test.each(listSurfacePresets())("$name has the mean and the noise that it states", async ({ name, variables }) => {
    const names = variables.map(({ name }) => name);
    const model = buildModel({ type: "synthetic", preset: name }, [], names);
    const x = variables.map(({ domain: [a, b] }) => a + 0.7 * (b - a));
    const n = 200_000;
    const moments = await toOracle(syntheticSource([model], 1), { seed: 1 })(planOf(x, [n]));
    expect(Math.abs(moments.mean[0] - model.f(x))).toBeLessThan((4 * model.sigma(x)) / Math.sqrt(n));
    expect(Math.sqrt(sampleVariance(moments, 0)) / model.sigma(x)).toBeCloseTo(1, 1);
  });

  test("has a true error that finds a peak between its points, and a corner", () => {
    const zero = { variables: VARIABLES, indices: [[0, 0]], coefficients: [0] };
    expect(trueSurfaceError(zero, ([a, b]) => Math.exp(-30 * Math.hypot(a - 0.37, b - 3.21)))).toBeCloseTo(1, 3);
    expect(trueSurfaceError(zero, saddle)).toBe(4);
  });
});

describe("a function", () => {
  test("gets an array of its own for each sample, even of one variable", async () => {
    const result = await approximate({ ...OVER_BOX, oracle: (x, seed) => sampleAt(x.splice(0), seed) });
    expect(errorOf(result)).toBeLessThan(0.05);
    const line = await approximate({ variables: [rate], budget: 50, oracle: ([rate]) => rate });
    expect(line).toMatchObject({ indices: [[0], [1]], coefficients: [expect.closeTo(3), expect.closeTo(1)] });
  });

  test("that throws is quoted by name, and its samples are not paid for again", async () => {
    let calls = 0;
    const oracle = (x: number[], seed: number) => {
      if (++calls === 20) throw new Error("no licence");
      return sampleAt(x, seed);
    };
    const failure = await failureOf(approximate({ ...OVER_BOX, oracle }));
    expect(failure.message).toMatch(/at load = [\d.]+, rate = [\d.]+: no licence/);
    const samples: SavedSamples = JSON.parse(JSON.stringify(failure.samples));
    expect(errorOf(await approximate({ ...OVER_BOX, oracle, samples }))).toBeLessThan(0.05);
    expect(calls).toBe(OVER_BOX.budget + 1);

    const pointerFor = async (variables: typeof VARIABLES) =>
      (await failureOf(approximate({ ...OVER_BOX, variables, oracle, samples }))).errors?.[0].pointer;
    expect(await pointerFor([rate, load])).toBe("/variables");
    expect(await pointerFor([load, { ...rate, domain: [2, 2.5] }])).toBe("/variables/1/domain");
  });
});

test("ask and tell has a column for each variable, and goes on after a save", async () => {
  const direct = askTell(OVER_BOX);
  while (!direct.result) {
    const { samples } = await direct.ask(1000);
    await direct.tell(samples.map(({ id, x, seed }) => ({ id, y: sampleAt(x, seed) })));
  }
  expect(errorOf(direct.result)).toBeLessThan(0.05);

  let run = askTell(OVER_BOX);
  while (!run.result) {
    const table = await run.askTable();
    expect(table).toMatch(/^id,load,rate,seed,y\n/);
    run = restoreAskTell<Surface>(run.save());
    await run.tell(filledIn(table).replaceAll(",", ";").replaceAll(".", ","));
  }
  expect(run.result).toEqual(direct.result);
  expect(run.samples()).toMatch(/^load,rate,count,mean,sigma\n0,2,\d+,-[12]\./);
});

test("x and y are names like any other in a formula", async () => {
  const variables = ["x", "y"].map((name) => ({ name, domain: [0, 1] as [number, number] }));
  const result = await approximate({
    oracle: { type: "synthetic", f: "x + 2*y", sigma: 0.01 },
    variables,
    budget: 200,
    seed: 1,
  });
  expect(result.coefficients.slice(0, 3)).toEqual([1.5, 0.5, 1].map((value) => expect.closeTo(value, 1)));
});
