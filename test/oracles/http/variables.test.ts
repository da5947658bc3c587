import { expect, test } from "vitest";
import { approximate } from "../../../src/index.ts";
import { type Received, serveOnLoopback } from "../../support/loopback.ts";
import { failureOf } from "../../support/sampling.ts";
import { errorOf, OVER_BOX, saddle, VARIABLES } from "../../support/variables.ts";

const umbridge =
  (inputSizes: number[], read: (input: number[][]) => number[]) =>
  ({ url, body }: Received) =>
    ({
      "/Info": { protocolVersion: 1, models: ["forward"] },
      "/ModelInfo": { support: { Evaluate: true } },
      "/InputSizes": { inputSizes },
      "/OutputSizes": { outputSizes: [1] },
    })[url] ?? { output: [[saddle(read(body.input))]] };

const inPath = ({ url }: Received) => decodeURIComponent(url).slice(1).split(/[/,]/).map(Number);

test.each<[string, object, (request: Received) => unknown, string?]>([
  ["batch", {}, ({ body }) => body.x.map(saddle)],
  ["batches that cut an x in two", { batchSize: 3 }, ({ body }) => body.x.map(saddle)],
  ["summary", { protocol: "summary" }, ({ body }) => ({ mean: body.x.map(saddle), variance: body.n.map(() => 0) })],
  ["point", { protocol: "point" }, ({ body }) => saddle(body.x)],
  ["names in the URL", {}, (request) => saddle(inPath(request).reverse()), "/{rate}/{load}"],
  ["the whole x in the URL", {}, (request) => saddle(inPath(request)), "/{x}"],
  ["a template", { protocol: "point", body: { b: "{rate}", a: "{load}" } }, ({ body }) => saddle([body.a, body.b])],
  [
    "a template of columns",
    { body: { a: "{load}", b: "{rate}" } },
    ({ body }) => body.a.map((a: number, i: number) => saddle([a, body.b[i]])),
  ],
  ["UM-Bridge", { protocol: "umbridge" }, umbridge([2], ([x]) => x)],
  ["UM-Bridge with a whole x", { protocol: "umbridge", input: [[9, "{x}"]] }, umbridge([3], ([x]) => x.slice(1))],
  [
    "UM-Bridge with names",
    { protocol: "umbridge", input: [["{rate}"], [9, "{load}"]] },
    umbridge([1, 2], ([[rate], [, load]]) => [load, rate]),
  ],
])("each variable arrives in its place through %s", async (_, spec, handle, path = "") => {
  const { url } = await serveOnLoopback(handle);
  const result = await approximate({ ...OVER_BOX, oracle: { type: "http", url: url + path, ...spec } });
  expect(errorOf(result)).toBeLessThan(1e-6);
});

test('a variable named x is "{x}" in a template, and a call without one still has the whole x', async () => {
  const { url } = await serveOnLoopback(({ body }) => saddle(body.x ?? body));
  const variables = [{ ...VARIABLES[0], name: "x" }, VARIABLES[1]];
  for (const body of [undefined, ["{x}", "{rate}"]]) {
    const result = await approximate({
      ...OVER_BOX,
      variables,
      oracle: { type: "http", url, protocol: "point", body },
    });
    expect(errorOf(result)).toBeLessThan(1e-6);
  }
});

test("a failure says where each variable was", async () => {
  const { url } = await serveOnLoopback(() => ({ y: "oops" }));
  const { message } = await failureOf(approximate({ ...OVER_BOX, oracle: { type: "http", url, protocol: "point" } }));
  expect(message).toMatch(/a sample at load = [\d.]+, rate = [\d.]+, the oracle .* for x = \[[\d.]+, [\d.]+\]/);
});
