import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { approximate, Failure } from "../src/index.ts";
import { Random } from "../src/math/statistics/random.ts";
import { trueError } from "../src/runs/true-error.ts";
import { serveOnLoopback } from "./support/loopback.ts";
import { failureOf } from "./support/sampling.ts";

function noisyExp() {
  const random = new Random(1);
  return (x: number) => Math.exp(x) + 0.1 * x * random.normal();
}

test("a plain function and its async twin give the same, accurate, result", async () => {
  const options = { domain: [0, 2] as [number, number], budget: 20_000, seed: 1 };
  const result = await approximate({ oracle: noisyExp(), ...options });
  expect(trueError(result, Math.exp)).toBeLessThan(0.02);
  const twin = noisyExp();
  expect(await approximate({ oracle: async (x) => twin(x), concurrency: 8, ...options })).toEqual(result);
});

test("the oracle may be any that the service takes, under the same address guard", async () => {
  const { url } = await serveOnLoopback(({ body }) => body.x);
  const request = { oracle: { type: "http", url } as const, budget: 500, domain: [0, 1] as [number, number] };
  expect((await approximate(request)).coefficients).toEqual([expect.closeTo(0.5, 12), expect.closeTo(0.5, 12)]);
  expect((await failureOf(approximate({ ...request, allow: "sim.test" }))).code).toBe("oracle-forbidden");
  expect((await approximate({ oracle: { type: "synthetic", preset: "queue-wait" }, budget: 500 })).domain).toEqual([
    0.1, 0.9,
  ]);
});

test.each([
  [{ budget: 3 }, "/budget"],
  [{ tolerence: 1 }, "/tolerence"],
  [{ concurrency: 0 }, "/concurrency"],
  [{ signal: true }, "/signal"],
  [{ oracle: { type: "synthetic", f: "x" }, concurrency: 2 }, "/concurrency"],
  [{ oracle: { type: "synthetic", f: "x" }, allow: "10/8" }, "/allow"],
])("%j is a Failure at its field", async (fields, pointer) => {
  const failure = await approximate({ oracle: Math.sin, budget: 100, ...(fields as object) }).catch((error) => error);
  expect(failure).toBeInstanceOf(Failure);
  expect(failure).toMatchObject({ code: "invalid-request", errors: [{ pointer }] });
});

test("after an abort the function is not called again, and the run rejects with the reason", async () => {
  const stop = new AbortController();
  let calls = 0;
  const oracle = () => {
    if (++calls === 10) stop.abort(new Error("enough"));
    return calls;
  };
  await expect(approximate({ oracle, budget: 1e6, signal: stop.signal })).rejects.toThrow("enough");
  expect(calls).toBe(10);
});

test("importing the library loads none of the service's packages", () => {
  const hook = `export function resolve(name, context, next) {
    if (/fastify|lmdb|bullmq|ioredis|piscina/.test(name)) throw new Error("imported " + name);
    return next(name, context);
  }`;
  const script = `(await import("node:module")).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    console.log(typeof (await import("./src/index.ts")).approximate, await import("fastify").catch(String));`;
  const printed = execFileSync(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", script]);
  expect(String(printed)).toBe("function Error: imported fastify\n");
});
