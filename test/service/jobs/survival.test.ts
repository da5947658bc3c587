import type { Worker } from "node:worker_threads";
import { pino } from "pino";
import { afterAll, describe, expect, test } from "vitest";
import { Runner } from "../../../src/service/jobs/runner.ts";
import { Metrics } from "../../../src/service/metrics.ts";
import { startApp } from "../../support/app.ts";
import { BACKENDS, withBackend } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { allLanesHeld, CONCURRENCY, collect, jobsAt, PAPER, requestTo, SYNTHETIC } from "../../support/jobs.ts";
import { startService } from "../../support/service.ts";
import { until } from "../../support/until.ts";

const oracle = await startCountingOracle();
afterAll(() => oracle.close());

/** Leaves a job in the store, handed back with ten calls in its journal. */
async function interruptedJob(env: Record<string, string>) {
  const simulator = oracle.open({ holdAfter: 10 });
  const app = await startApp({ ...env, DRAIN_SECONDS: "0" });
  const id = await jobsAt(app).submit(requestTo(simulator, PAPER));
  await allLanesHeld(simulator);
  await app.close();
  await until(() => simulator.held.size === 0);
  return { id, simulator };
}

for (const { name, skip, tags, open } of BACKENDS)
  describe(`a job on ${name}`, { skip, tags }, () => {
    test("goes on after kill -9 to the undisturbed result, and repeats only the calls in flight", async () => {
      const { env } = await forThisTest(open());
      const simulator = oracle.open({ holdAfter: 20 });
      const killed = await forThisTest(startService(env));
      const id = await jobsAt(killed).submit(requestTo(simulator));
      await until(() => simulator.held.size > 0);
      await killed.stop("SIGKILL");
      simulator.release();

      const jobs = jobsAt(await forThisTest(startApp(env)));
      const { result } = await jobs.ended(id);
      expect(result).toEqual({ ...(await jobs.run(requestTo(oracle.open()))), id });
      expect(simulator.repeats).toBeGreaterThan(0);
      expect(simulator.repeats).toBeLessThanOrEqual(CONCURRENCY);
    });

    test("is handed back on SIGTERM once its calls in flight are answered, while a waiting client is served", {
      tags: "slow",
    }, async () => {
      const { env } = await forThisTest(open());
      const service = await forThisTest(startService({ ...env, DRAIN_SECONDS: "50" }));
      const [background, awaited] = [oracle.open({ holdAfter: 10 }), oracle.open({ holdAfter: 10 })];
      const id = await jobsAt(service).submit(requestTo(background, PAPER));
      const events = await jobsAt(service).events(id);
      const waiting = jobsAt(service).run(requestTo(awaited, PAPER));
      await Promise.all([allLanesHeld(background), allLanesHeld(awaited)]);

      const exited = service.stop("SIGTERM");
      await collect(events);
      expect((await service.http.get("/readyz").expect(503)).body.code).toBe("busy");
      await service.http.post("/approximate").send(SYNTHETIC).expect(503);
      background.release();
      awaited.release();
      const undisturbed = await waiting;
      expect(await exited).toBe(0);
      expect(background.samplesAnswered).toBeLessThan(undisturbed.samplesUsed);

      const { result } = await jobsAt(await forThisTest(startApp(env))).ended(id);
      expect(result).toEqual({ ...undisturbed, id });
      expect(background.repeats).toBe(0);
    });

    test("that outlasts the drain gives its waiting client a 503 that names it, and can be resumed", {
      tags: "slow",
    }, async () => {
      const { env } = await forThisTest(open());
      const app = await startApp({ ...env, DRAIN_SECONDS: "0" });
      const simulator = oracle.open({ holdAfter: 10 });
      const waiting = app.http.post("/approximate").send(requestTo(simulator, PAPER)).expect(503).then();
      await allLanesHeld(simulator);
      await app.close();
      await until(() => simulator.held.size === 0);
      simulator.release();

      const jobs = jobsAt(await forThisTest(startApp(env)));
      const result = await jobs.run({}, `${(await waiting).body.instance}/resume`);
      expect(simulator.samplesAnswered).toBe(result.samplesUsed);
    });

    test("whose method now asks for other samples goes on from all that it has, across a further restart", {
      tags: "slow",
    }, async () => {
      const { env } = await forThisTest(open());
      const { id, simulator } = await interruptedJob(env);
      await withBackend(env, ({ store }) =>
        store.update(id, ({ request }) => ({ request: { ...request, nodes: 20 } })),
      );

      simulator.release(5);
      const first = await startApp({ ...env, DRAIN_SECONDS: "0" });
      await until(() => simulator.held.size > 0);
      await until(async () => (await jobsAt(first).get(id)).progress.samplesUsed === simulator.samplesAnswered);
      await first.close();
      await until(() => simulator.held.size === 0);
      simulator.release();

      const { result } = await jobsAt(await forThisTest(startApp(env))).ended(id);
      expect(result).toMatchObject({ method: "adaptive", samplesUsed: simulator.samplesAnswered });
      expect(result.samplesUsed).toBeLessThanOrEqual(2000);
    });

    test("goes on when its thread dies, on a new one", { tags: "slow" }, async () => {
      const { env } = await forThisTest(open());
      const threads: Worker[] = [];
      const note = (thread: Worker) => threads.push(thread);
      process.on("worker", note);
      const jobs = jobsAt(await forThisTest(startApp(env)));
      process.off("worker", note);
      const simulator = oracle.open({ holdAfter: 10 });
      const id = await jobs.submit(requestTo(simulator, PAPER));
      await allLanesHeld(simulator);
      await Promise.all(threads.map((thread) => thread.terminate()));
      simulator.release();

      const { result } = await jobs.ended(id);
      expect(result).toEqual({ ...(await jobs.run(requestTo(oracle.open(), PAPER))), id });
      expect(simulator.repeats).toBe(CONCURRENCY);
    });

    test("that crashes its thread every time fails, and keeps its samples", { tags: "slow" }, async () => {
      const { env } = await forThisTest(open());
      const { id, simulator } = await interruptedJob(env);
      let starts = 0;
      const threads = { run: () => Promise.reject(new Error(`crash ${++starts}`)) };
      const job = await withBackend(env, async (backend) => {
        const surroundings = { ...backend, threads, metrics: new Metrics(), log: pino({ enabled: false }) };
        await new Runner((await backend.store.get(id)) as never, surroundings as never).done;
        return backend.store.get(id);
      });
      expect(starts).toBe(25);
      expect(job).toMatchObject({ status: "failed", error: { code: "internal" } });
      expect(job?.samplesUsed).toBe(simulator.samplesAnswered);
    });

    test("expires after its end, with its journal, but never while it runs", { tags: "slow" }, async () => {
      const { env } = await forThisTest(open());
      const app = await startApp({ ...env, JOB_TTL_DAYS: String(0.5 / 86_400), DRAIN_SECONDS: "0" });
      const jobs = jobsAt(app);
      const running = await jobs.submit(requestTo(oracle.open({ holdAfter: 0 })));
      const id = await jobs.submit(requestTo(oracle.open(), PAPER));
      await until(() => app.logs.some((line) => line.includes("expired jobs removed")));
      await jobs.http.get(`/jobs/${id}`).expect(404);
      expect((await jobs.http.get("/jobs")).body.jobs).toMatchObject([{ id: running, status: "running" }]);
      await app.close();
      const left = await withBackend(env, async ({ store }) => [await store.get(id), (await store.journal(id)).length]);
      expect(left).toEqual([undefined, 0]);
    });
  });

test("a job whose method's thread dies alone keeps the calls in flight, and pays for none twice", {
  tags: "slow",
}, async () => {
  const threads: Worker[] = [];
  const note = (thread: Worker) => threads.push(thread);
  process.on("worker", note);
  const app = await forThisTest(startApp());
  process.off("worker", note);
  const jobs = jobsAt(app);
  const simulator = oracle.open({ holdAfter: 10 });
  const id = await jobs.submit(requestTo(simulator, PAPER));
  await allLanesHeld(simulator);
  // The methods' pool is the last to start.
  await threads.at(-1)?.terminate();
  simulator.release();

  const { result } = await jobs.ended(id);
  expect(app.logs.join()).toContain("The method's thread crashed");
  expect(result).toEqual({ ...(await jobs.run(requestTo(oracle.open(), PAPER))), id });
  expect(simulator.repeats).toBe(0);
});
