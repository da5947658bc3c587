import { expect, test } from "vitest";
import { z } from "zod";
import { requestSchema, resolveRequest } from "../../src/runs/request/request.ts";
import { MAX_NODES } from "../../src/sampling/options.ts";
import { validate } from "../../src/validate.ts";
import { failureOf } from "../support/sampling.ts";

const read = (fields: object) =>
  validate(requestSchema, { oracle: { type: "synthetic", f: "x" }, budget: 100, ...fields });
const synthetic = (fields: object) => ({ oracle: { type: "synthetic", ...fields } });
const http = (fields: object = {}) => ({ oracle: { type: "http", url: "http://sim.test/", ...fields } });
const nested = (depth: number): unknown => JSON.parse(`${"[".repeat(depth)}"{x}"${"]".repeat(depth)}`);

test.each<[object, string, string]>([
  [{ budget: undefined }, "/budget", "is required"],
  [{ budget: 15 }, "/budget", "at least 16"],
  [{ budget: 100.5 }, "/budget", "whole number"],
  [{ budget: "100" }, "/budget", "number"],
  [{ budgit: 1 }, "/budgit", 'unknown field "budgit"; the fields here are oracle, budget'],
  [{ "a/b~": 1 }, "/a~1b~0", "unknown field"],
  [{ method: "best" }, "/method", '"adaptive"'],
  [{ domain: [1, 1] }, "/domain", "a < b"],
  [{ domain: [1] }, "/domain", "two numbers"],
  [{ domain: [0, Number.POSITIVE_INFINITY] }, "/domain/1", "finite"],
  [{ domain: [-1e308, 1e308] }, "/domain", "overflows"],
  [{ domain: [1e15, 1e15 + 1] }, "/domain", "too narrow"],
  [{ domain: [0, 1e-320] }, "/domain", "too narrow"],
  [{ confidence: 95 }, "/confidence", "at most"],
  [{ seed: -1 }, "/seed", "at least 0"],
  [{ step: 0 }, "/step", "more than 0"],
  [{ step: 3 }, "/step", "two points"],
  [{ step: 1e-20 }, "/step", "finer than floating point"],
  [{ step: 1, method: "equal-repeats" }, "/step", "only to adaptive"],
  [{ deterministic: true, method: "equal-repeats" }, "/deterministic", "only to adaptive"],
  [{ deterministic: true, dependentNoise: true }, "/deterministic", "no noise"],
  [{ tolerance: 0.1, nodes: 10 }, "/tolerance", "this run uses hetero-chebtrunc"],
  [{ nodes: 101 }, "/nodes", "at most the budget"],
  [{ nodes: 10, method: "adaptive" }, "/nodes", "applies only"],
  [{ sigma: 1 }, "/sigma", "only to known-sigma"],
  [{ ...http(), method: "known-sigma" }, "/sigma", "required"],
  [{ method: "noisy-chebtrunc", budget: MAX_NODES + 1 }, "/budget", `at most ${MAX_NODES}`],
  [{ oracle: undefined }, "/oracle", '"synthetic" or "http"'],
  [{ oracle: { url: "http://sim.test" } }, "/oracle/type", '"synthetic" or "http"'],
  [synthetic({}), "/oracle/f", "is required"],
  [synthetic({ f: "1 + * x" }), "/oracle/f", "position 5"],
  [synthetic({ f: true }), "/oracle/f", "formula in x"],
  [synthetic({ f: "x", sigma: -1 }), "/oracle/sigma", "negative"],
  [synthetic({ f: "x", sigam: 1 }), "/oracle/sigam", "unknown field"],
  [synthetic({ f: "x", preset: "runge-half" }), "/oracle/f", "one of the two"],
  [synthetic({ preset: "runge" }), "/oracle/preset", '"runge-burst"'],
  [synthetic({ preset: "queue-wait", sigma: 1 }), "/oracle/sigma", "its own noise"],
  [{ ...synthetic({ preset: "queue-wait" }), domain: [0, 1] }, "/domain", "[0, 0.99]"],
  [synthetic({ f: "x", degreesOfFreedom: 4 }), "/oracle/degreesOfFreedom", "student-t"],
  [http({ url: "localhost:8000" }), "/oracle/url", "http or https"],
  [http({ url: "file:///samples" }), "/oracle/url", "http or https"],
  [http({ url: "http://{x}.test/" }), "/oracle/url", "path or query"],
  [http({ url: "http://sim.test/{x}", protocol: "batch" }), "/oracle/protocol", '"point"'],
  [http({ url: "http://sim.test/{x}", body: ["{x}"] }), "/oracle/body", "GET"],
  [http({ concurrency: 257 }), "/oracle/concurrency", "at most 256"],
  [http({ batchSize: 1e9 }), "/oracle/batchSize", "at most"],
  [http({ headers: { key: "a\r\nb: c" } }), "/oracle/headers/key", "one line"],
  [http({ headers: { "a b": "c" } }), "/oracle/headers/a b", "header name"],
  [http({ headers: { "Content-Length": "1" } }), "/oracle/headers/Content-Length", "leave it out"],
  [http({ body: '{"inputs": "{x}"}' }), "/oracle/body", "whole string"],
  [http({ body: nested(50_000) }), "/oracle/body", "32 levels"],
  [http({ body: ["{x}"], protocol: "summary" }), "/oracle/body", '"{n}"'],
  [http({ resultPath: "a.b" }), "/oracle/resultPath", "JSON Pointer"],
  [http({ model: "forward" }), "/oracle/model", '"umbridge"'],
  [http({ protocol: "umbridge", input: [[1, 2]] }), "/oracle/input", "exactly once"],
  [http({ protocol: "umbridge", resultPath: "/y" }), "/oracle/resultPath", "`output`"],
])("mistake %# is refused at its field", async (fields, pointer, words) => {
  const { code, errors } = await failureOf(() => read(fields));
  expect(code).toBe("invalid-request");
  expect(errors).toEqual([{ pointer, detail: expect.stringContaining(words) }]);
});

test("a refusal repeats no header value or URL", async () => {
  const failure = await failureOf(() =>
    read(http({ url: "ftp://ann:hunter2@sim.test", headers: { key: "hunter2\n" } })),
  );
  expect(failure.errors).toHaveLength(2);
  expect(JSON.stringify([failure.message, failure.errors])).not.toContain("hunter2");
});

test("a step that equals the width up to rounding is accepted", () => {
  expect(read({ domain: [0.1, 0.3], step: 0.2 }).step).toBe(0.2);
});

test.each([
  [{}, "adaptive"],
  [{ nodes: 10 }, "hetero-chebtrunc"],
  [{ presampleFraction: 0.2 }, "hetero-chebtrunc"],
  [{ method: "known-sigma" }, "known-sigma"],
  [{ deterministic: true }, "adaptive"],
  [{ deterministic: false, nodes: 10 }, "hetero-chebtrunc"],
])("%j runs %s", (fields, method) => {
  expect(resolveRequest(read(fields)).method).toBe(method);
});

test("a resolved request is plain JSON, with a seed and the preset's domain", () => {
  const resolved = resolveRequest(read(synthetic({ preset: "option-price" })));
  expect(resolved).toMatchObject({ domain: [60, 140], seed: expect.any(Number), confidence: 0.95 });
  expect(JSON.parse(JSON.stringify(resolved))).toStrictEqual(resolved);
  expect(resolveRequest(read({ seed: 0 }))).toMatchObject({ domain: [-1, 1], seed: 0 });
});

test("a request of the first release parses to the same text, by which a stored job knows its Idempotency-Key", () => {
  expect(JSON.stringify(read({ seed: 1 }))).toBe(
    '{"oracle":{"type":"synthetic","f":"x"},"budget":100,"method":"auto","confidence":0.95,"dependentNoise":false,"seed":1}',
  );
});

test("the schema converts to JSON Schema, and its examples are valid", () => {
  const { examples = [] } = z.toJSONSchema(requestSchema, { io: "input" });
  expect(examples.map((example) => requestSchema.safeParse(example).success)).toEqual([true, true, true]);
});
