import { expect, test } from "vitest";
import type { Call, Source } from "../../src/oracles/source.ts";
import { resultSchema } from "../../src/results/result.ts";
import { requestSchema, resolveRequest } from "../../src/runs/request/request.ts";
import { type RunContext, run } from "../../src/runs/run.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { failureOf, LOOPBACK_POLICY } from "../support/sampling.ts";

const runRequest = (request: object, context: Partial<RunContext> = {}) =>
  run(resolveRequest(requestSchema.parse({ budget: 2000, seed: 1, ...request })), {
    policy: LOOPBACK_POLICY,
    ...context,
  });

function recorder() {
  const calls: Call[] = [];
  const wrapSource = (source: Source): Source => ({
    ...source,
    answer: (call, signal) => source.answer(call, signal).finally(() => calls.push(call)),
  });
  return { calls, wrapSource };
}

test.each(["adaptive", "hetero-chebtrunc", "known-sigma", "noisy-chebtrunc", "equal-repeats"])(
  "%s gives a result of the published shape, the same for the same seed, and counts what was sampled",
  async (method) => {
    const request = { oracle: { type: "synthetic", f: "exp(x)", sigma: "0.01*(2+x)" }, method };
    const { calls, wrapSource } = recorder();
    const result = await runRequest(request, { wrapSource });
    expect(resultSchema.parse(result)).toEqual(result);
    expect(result.trueError).toBeLessThan(0.01);
    expect(result.samplesUsed).toBe(calls.flatMap(({ plan }) => [...plan.count]).reduce((sum, n) => sum + n));
    expect(await runRequest(request)).toEqual(result);
    expect((await runRequest({ ...request, seed: 2 })).coefficients).not.toEqual(result.coefficients);
  },
);

test("a wrapper sees each call once, outside the retries, numbered from firstCallIndex", async () => {
  const { url, received } = await serveOnLoopback(({ body }, response) =>
    received.length === 1 ? response.writeHead(503).end() : body.x,
  );
  const { calls, wrapSource } = recorder();
  const request = { oracle: { type: "http", url, concurrency: 1, batchSize: 1000 }, method: "equal-repeats" };
  const result = await runRequest(request, { wrapSource, firstCallIndex: 7 });
  expect(calls.map(({ index }) => index)).toEqual(calls.map((_, i) => 7 + i));
  expect(received.map(({ body }) => body.seed)).toEqual([calls[0], ...calls].map(({ seed }) => seed));
  expect(result).not.toHaveProperty("trueError");
});

test("known-sigma allocates by the request's sigma before the oracle's own, and refuses a negative one", async () => {
  const request = { oracle: { type: "synthetic", f: "x", sigma: "x < 0 ? 1 : 0.01" }, method: "known-sigma" };
  const favoursLeft = async (sigma?: string) => {
    const count = (await runRequest({ ...request, sigma })).nodes?.count ?? [];
    return count[0] > count[count.length - 1];
  };
  expect([await favoursLeft(), await favoursLeft("x < 0 ? 0.01 : 1")]).toEqual([true, false]);
  expect((await failureOf(runRequest({ ...request, sigma: "x" }))).errors?.[0].pointer).toBe("/sigma");
});
