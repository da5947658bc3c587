import { afterAll, describe, expect, test } from "vitest";
import { startApp } from "../../support/app.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { allLanesHeld, collect, jobsAt, PAPER, requestTo, SYNTHETIC } from "../../support/jobs.ts";
import { redisMissing, startRedis } from "../../support/redis.ts";
import { connect } from "../../support/redis-client.ts";
import { until } from "../../support/until.ts";

const oracle = await startCountingOracle();
afterAll(() => oracle.close());

describe.skipIf(redisMissing)(
  `instances that share a Redis${redisMissing ? ` (skipped: ${redisMissing})` : ""}`,
  () => {
    test("share the work, and each answers for, follows and cancels the other's jobs", async () => {
      const { url } = await forThisTest(startRedis());
      const env = { REDIS_URL: url, JOB_SLOTS: "1" };
      const [a, b] = (await Promise.all([forThisTest(startApp(env)), forThisTest(startApp(env))])).map((app) =>
        jobsAt(app),
      );
      const simulators = [oracle.open({ holdAfter: 10 }), oracle.open({ holdAfter: 10 })];
      const ids = await Promise.all(simulators.map((simulator) => a.submit(requestTo(simulator, PAPER))));
      // With a slot each, the two can only be running on different instances.
      await Promise.all(simulators.map(allLanesHeld));

      const streams = await Promise.all(ids.map((id) => a.events(id)));
      for (const id of ids) await b.http.post(`/jobs/${id}/cancel`).expect(200);
      await until(() => simulators.every(({ held }) => held.size === 0));
      for (const events of streams) expect((await collect(events)).at(-1)?.data.status).toBe("cancelled");

      simulators[0].release();
      expect((await b.run({}, `/jobs/${ids[0]}/resume`)).samplesUsed).toBe(simulators[0].samplesAnswered);
    });

    test("are not ready while Redis is down, and lose no job or answer when it is killed", {
      tags: "slow",
    }, async () => {
      const redis = await forThisTest(startRedis());
      const app = await forThisTest(startApp({ REDIS_URL: redis.url, JOB_SLOTS: "1" }));
      const jobs = jobsAt(app);
      const simulator = oracle.open({ holdAfter: 10 });
      const running = await jobs.submit(requestTo(simulator, PAPER));
      const queued = await jobs.submit(requestTo(oracle.open(), PAPER));
      await allLanesHeld(simulator);

      await redis.kill();
      simulator.release();
      await app.http.get("/readyz").expect(503);
      await app.http.get("/healthz").expect(200);
      await app.http.get("/metrics").expect(200);
      await app.http.post("/approximate").send(SYNTHETIC).expect(200);
      const refused = await app.http.post("/approximate").send(requestTo(simulator)).expect(503);
      expect(refused.body).toMatchObject({ code: "busy", detail: expect.stringContaining("Redis") });

      await redis.restart();
      await until(async () => (await app.http.get("/readyz")).ok);
      const { result } = await jobs.ended(running);
      expect(result).toEqual({ ...(await jobs.ended(queued)).result, id: running });
      expect(simulator.repeats).toBe(0);
    });

    test("fail a job clearly when Redis is full, and can resume it once there is room", { tags: "slow" }, async () => {
      const { url } = await forThisTest(startRedis());
      const jobs = jobsAt(await forThisTest(startApp({ REDIS_URL: url })));
      const simulator = oracle.open({ holdAfter: 10 });
      const id = await jobs.submit(requestTo(simulator, PAPER));
      await allLanesHeld(simulator);
      const samplesUsed = simulator.samplesAnswered;
      const client = connect(url);
      await client.config("SET", "maxmemory", 1);
      simulator.release();
      expect(await jobs.ended(id)).toMatchObject({ error: { code: "storage-failed" }, progress: { samplesUsed } });
      await jobs.http.post(`/jobs/${id}/resume`).expect(507);
      await client.config("SET", "maxmemory", 0);
      await jobs.run({}, `/jobs/${id}/resume`);
    });

    test("do not start on a store of another format", async () => {
      const { url } = await forThisTest(startRedis());
      await connect(url).set("heterocheb:format", 4);
      await expect(startApp({ REDIS_URL: url })).rejects.toThrow(/REDIS_URL have format 4/);
    });

    test("do not start without Redis, and keep its password to themselves", { tags: "slow" }, async () => {
      const redis = await forThisTest(startRedis());
      const url = redis.url.replace("//", "//nobody:secret@");
      const { message } = await startApp({ REDIS_URL: url }).catch((error) => error);
      expect(message).toMatch(/Cannot reach the Redis of REDIS_URL \(WRONGPASS/);
      expect(message).not.toContain("secret");
    });
  },
);
