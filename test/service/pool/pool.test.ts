import type { Worker } from "node:worker_threads";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { requestSchema, resolveRequest } from "../../../src/runs/request/request.ts";
import { Pool } from "../../../src/service/pool/pool.ts";
import { PAPER, SYNTHETIC } from "../../support/jobs.ts";

const never = new AbortController().signal;
const request = (fields: object = {}) => resolveRequest(requestSchema.parse({ ...SYNTHETIC, ...PAPER, ...fields }));
const endless = request({ nodes: 100, budget: 1e12 });

async function startPool(workers: number) {
  const pool = new Pool({ workers, maxQueue: 4 }, pino({ enabled: false }));
  onTestFinished(() => pool.close());
  await pool.ready();
  return pool;
}

test("a crashed thread fails only its own task, and is replaced", async () => {
  const pool = await startPool(1);
  const doomed = pool.run("approximate", endless, never);
  const waiting = pool.run("approximate", request(), never);
  const [thread]: Worker[] = Reflect.get(pool, "threads").threads;
  void thread.terminate();
  await expect(doomed).rejects.toThrow(/worker exited/);
  expect((await waiting).samplesUsed).toBeGreaterThan(0);
});

test("a failure keeps its code on the way from the thread, and closing fails the rest as busy", async () => {
  const pool = await startPool(1);
  const undefinedHalf = request({ oracle: { type: "synthetic", f: "sqrt(x)", sigma: 0 } });
  await expect(pool.run("approximate", undefinedHalf, never)).rejects.toMatchObject({ code: "oracle-undefined" });
  const outcomes = Promise.allSettled([1, 2].map(() => pool.run("approximate", endless, never)));
  await pool.close();
  expect(await outcomes).toMatchObject([{ reason: { code: "busy" } }, { reason: { code: "busy" } }]);
});
