import { expect, test } from "vitest";
import { serveOnLoopback } from "../../support/loopback.ts";
import { askOverHttp, failureOf, planOf } from "../../support/sampling.ts";

/** A stand-in for the Python server, which labels /Evaluate's reply as plain text and prints its floats with repr. */
async function serveModel(replies: Record<string, unknown> = {}, prefix = "") {
  const server = await serveOnLoopback(({ method, url, body }, response) => {
    const routes: Record<string, unknown> = {
      "GET /Info": { protocolVersion: 1.0, models: ["forward"] },
      "POST /ModelInfo": { support: { Evaluate: true, Gradient: false } },
      "POST /InputSizes": { inputSizes: [1] },
      "POST /OutputSizes": { outputSizes: [1] },
      "POST /Evaluate": `{"output": [[${2 * body?.input?.[0][0]}]] }`,
      ...replies,
    };
    response.setHeader("content-type", "text/plain; charset=utf-8");
    return routes[`${method} ${url.slice(prefix.length)}`] ?? response.writeHead(404).end();
  });
  return { ...server, paths: () => server.received.map(({ url }) => url) };
}

test("the model is checked once, and then each sample is one /Evaluate", async () => {
  const { url, paths, received } = await serveModel();
  expect((await askOverHttp({ url, protocol: "umbridge" }, planOf([1, 2], [2, 1]))).mean).toEqual([2, 4]);
  expect(paths()).toEqual([
    "/Info",
    "/ModelInfo",
    "/InputSizes",
    "/OutputSizes",
    "/Evaluate",
    "/Evaluate",
    "/Evaluate",
  ]);
  expect(received[4].body).toMatchObject({ name: "forward", config: {} });
});

test("model, input, output and config choose what is sent and read", async () => {
  const { url, received } = await serveModel({
    "GET /Info": { protocolVersion: "1.0", models: ["forward", "posterior"] },
    "POST /InputSizes": { inputSizes: [2, 1] },
    "POST /OutputSizes": { outputSizes: [1, 3] },
    "POST /Evaluate": '{"output": [[nan], [-inf, 5, 6.5]] }',
  });
  const options = { model: "posterior", input: [[3, "{x}"], [4]], output: [1, 2], config: { level: 2, rng: "{seed}" } };
  expect((await askOverHttp({ url, protocol: "umbridge", ...options })).mean).toEqual([6.5]);
  const config = { level: 2, rng: expect.any(Number) };
  expect(received[2].body).toEqual({ name: "posterior", config });
  expect(received[4].body).toEqual({ name: "posterior", input: [[3, 0.5], [4]], config });
});

test.each(["/models/", "/models/Evaluate"])("the URL may end in %s", async (path) => {
  const { url } = await serveModel({}, "/models");
  expect((await askOverHttp({ url: url + path, protocol: "umbridge" })).mean).toEqual([1]);
});

test.each(["nan", "-inf", "null"])("%s is a missing value", async (word) => {
  const { url } = await serveModel({ "POST /Evaluate": `{"output": [[${word}]] }` });
  expect((await askOverHttp({ url, protocol: "umbridge" })).count).toEqual([0]);
});

test.each<[object, Record<string, unknown>, RegExp]>([
  [{ model: "froward" }, {}, /no model "froward".*"forward"/],
  [{}, { "GET /Info": { protocolVersion: 1, models: ["a", "b"] } }, /lists 2 models.*"a","b".*`model`/],
  [{}, { "GET /Info": { protocolVersion: 0.9, models: ["a"] } }, /UM-Bridge 0.9/],
  [{}, { "GET /Info": { hello: 1 } }, /not UM-Bridge/],
  [{}, { "POST /ModelInfo": { support: { Evaluate: false } } }, /cannot Evaluate/],
  [{}, { "POST /InputSizes": { inputSizes: [4] } }, /other than \[1\].*\[4\].*`input`/],
  [{ output: [0, 1] }, {}, /no output \[0, 1\].*`output`/],
  [{ output: [1, 0] }, {}, /no output \[1, 0\]/],
])("mismatch %# is explained before any sample is spent", async (options, replies, words) => {
  const { url, paths } = await serveModel(replies);
  expect((await failureOf(askOverHttp({ url, protocol: "umbridge", ...options }, planOf([1], [9])))).message).toMatch(
    words,
  );
  expect(paths()).not.toContain("/Evaluate");
});

test("a model's own error is passed on", async () => {
  const { url } = await serveModel({
    "POST /Evaluate": { error: { type: "InvalidInput", message: "Mesh too coarse" } },
  });
  expect((await failureOf(askOverHttp({ url, protocol: "umbridge" }))).message).toMatch(/x = 0.5.*Mesh too coarse/);
});
