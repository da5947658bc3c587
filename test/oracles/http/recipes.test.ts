import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { type Received, serveOnLoopback } from "../../support/loopback.ts";
import { askOverHttp, planOf } from "../../support/sampling.ts";

const manual = readFileSync(new URL("../../../docs/oracles.md", import.meta.url), "utf8");

/** Asks a stand-in for f(x) = 2x, undefined at 3, with the manual's `index`-th recipe under `heading`. */
async function expectRecipeToWork(heading: string, standIn: (request: Received) => unknown, index = 0) {
  const recipe = JSON.parse(manual.split(`### ${heading}\n`)[1].split("```json")[1 + index].split("```")[0]);
  const { url } = await serveOnLoopback((request, response) => standIn(request) ?? response.writeHead(400).end());
  const moments = await askOverHttp(
    { ...recipe, url: url + new URL(recipe.url).pathname },
    planOf([1, 2, 3], [2, 1, 1]),
  );
  expect(moments).toMatchObject({ count: [2, 1, 0], mean: [2, 4, 0] });
}

const f = (x: number) => (x === 3 ? Number.NaN : 2 * x);

test("MLflow takes named inputs at /invocations, and writes a column of predictions with Python's bare NaN", () =>
  expectRecipeToWork("MLflow", ({ url, headers, body }) => {
    const isValid =
      url === "/invocations" && headers["content-type"] === "application/json" && `${Object.keys(body)}` === "inputs";
    return isValid ? `{"predictions": [${body.inputs.x.map((x: number) => `[${f(x)}]`)}]}` : undefined;
  }));

test("KServe takes a tensor whose shape matches its flat data", () =>
  expectRecipeToWork("KServe", ({ url, body }) => {
    const [{ name, shape, datatype, data }] = body.inputs;
    const isValid =
      url === "/v2/models/sim/infer" && name && datatype === "FP64" && shape[0] === data.length && shape[1] === 1;
    return isValid
      ? { model_name: "sim", outputs: [{ name: "output-0", shape, datatype, data: data.map(f) }] }
      : undefined;
  }));

test("MLflow repeats a single value down a named column, and writes a data frame as records", () =>
  expectRecipeToWork(
    "MLflow",
    ({ body: { inputs } }) => {
      const predictions = inputs.load.map((load: number) => ({ wait: f(load), idle: 0 }));
      return inputs.servers === 2 ? { predictions } : undefined;
    },
    1,
  ));

test('plumber matches the body to arguments, takes a whole batch as a vector and writes "NA"', () =>
  expectRecipeToWork("R plumber", ({ url, body: { load, seed } }) => {
    const isValid = url === "/wait" && load.length === 4 && Number.isInteger(seed);
    return isValid ? { wait: load.map((x: number) => (Number.isNaN(f(x)) ? "NA" : f(x))) } : undefined;
  }));

test("UM-Bridge's serial server is never sent a call while it works on another", async () => {
  const replies: Record<string, object> = {
    "/Info": { protocolVersion: 1, models: ["forward"] },
    "/ModelInfo": { support: { Evaluate: true } },
    "/InputSizes": { inputSizes: [2] },
    "/OutputSizes": { outputSizes: [2] },
  };
  let [inFlight, most] = [0, 0];
  await expectRecipeToWork("UM-Bridge", async ({ url, body }) => {
    most = Math.max(most, ++inFlight);
    await sleep(20);
    inFlight--;
    return replies[url] ?? { output: [[0, f(body.input[0][1])]] };
  });
  expect(most).toBe(1);
});
