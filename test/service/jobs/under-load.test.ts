import { afterAll, describe, expect, test } from "vitest";
import { startApp } from "../../support/app.ts";
import { BACKENDS } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { allLanesHeld, jobsAt, PAPER, requestTo } from "../../support/jobs.ts";
import { until } from "../../support/until.ts";

const oracle = await startCountingOracle();
afterAll(() => oracle.close());

/** A simulator that notes when it answers. */
function timed(behaviour: Parameters<typeof oracle.open>[0]) {
  const times: number[] = [];
  const status = () => {
    times.push(performance.now());
    return 200;
  };
  return { times, simulator: oracle.open({ ...behaviour, status }) };
}

function longestGap(times: number[]) {
  const gaps = times.slice(1).map((to, i) => ({ from: times[i], to, length: to - times[i] }));
  return gaps.reduce((longest, gap) => (gap.length > longest.length ? gap : longest));
}

test("with one worker, a job's calls go on all through another's longest fit", { tags: "slow" }, async () => {
  const jobs = jobsAt(await forThisTest(startApp({ WORKERS: "1", DRAIN_SECONDS: "0" })));
  const steady = timed({ delayMs: 10 });
  await jobs.submit(
    requestTo(steady.simulator, { method: "noisy-chebtrunc", budget: 20_000 }, { batchSize: 1, concurrency: 1 }),
  );
  await until(() => steady.times.length > 0);
  const wavy = timed({ f: (x) => Math.sin(900 * x) });
  await jobs.run(requestTo(wavy.simulator, { budget: 30_000 }, { batchSize: 1000 }));

  const fit = longestGap([...wavy.times, performance.now()]);
  const meanwhile = steady.times.filter((time) => time > fit.from && time < fit.to);
  expect(longestGap([fit.from, ...meanwhile, fit.to]).length / fit.length).toBeLessThan(0.5);
});

test("an EventSource is told to come back by a draining instance, and other clients get the 503", {
  tags: "slow",
}, async () => {
  const app = await startApp({ DRAIN_SECONDS: "50" });
  const simulator = oracle.open({ holdAfter: 10 });
  const events = `/jobs/${await jobsAt(app).submit(requestTo(simulator, PAPER))}/events`;
  await allLanesHeld(simulator);
  const asEventSource = (path: string) => app.http.get(path).set("accept", "text/event-stream");
  await asEventSource("/jobs/unknown/events").expect(404);

  const closed = app.close();
  await until(async () => !(await app.http.get("/readyz")).ok);
  const [browser, other] = await Promise.all([asEventSource(events), app.http.get(events)]);
  simulator.release();
  await closed;
  expect(browser).toMatchObject({ status: 200, type: "text/event-stream", text: "retry: 1000\n\n" });
  expect(other.status).toBe(503);
});

for (const { name, skip, tags, open } of BACKENDS)
  describe(`jobs that wait for a slot on ${name}`, { skip, tags }, () => {
    async function withSlotTaken() {
      const { env } = await forThisTest(open());
      const jobs = jobsAt(await forThisTest(startApp({ ...env, JOB_SLOTS: "1", DRAIN_SECONDS: "0" })));
      const simulator = oracle.open({ holdAfter: 10 });
      const first = await jobs.submit(requestTo(simulator, PAPER));
      await allLanesHeld(simulator);
      return { jobs, first };
    }

    test("leave queue_depth when they are deleted, cancelled or left", { tags: "slow" }, async () => {
      const { jobs } = await withSlotTaken();
      const depth = async () => Number(/queue="http-jobs"} (\d+)/.exec((await jobs.http.get("/metrics")).text)?.[1]);
      const request = requestTo(oracle.open());
      const [deleted, cancelled] = [await jobs.submit(request), await jobs.submit(request)];
      const leave = jobs.runAndLeave(request);
      await until(async () => (await depth()) === 3);
      await jobs.http.delete(`/jobs/${deleted}`).expect(204);
      expect(await depth()).toBe(2);
      await jobs.http.post(`/jobs/${cancelled}/cancel`).expect(200);
      expect(await depth()).toBe(1);
      leave();
      await until(async () => (await depth()) === 0);
    });

    test("are listed whole and once each, on pages that end by their bytes", { tags: "slow" }, async () => {
      const { jobs, first } = await withSlotTaken();
      const body = { x: "{x}", padding: "é".repeat(400_000) };
      const ids = [first];
      while (ids.length < 8) ids.push(await jobs.submit(requestTo(oracle.open(), {}, { body })));

      const listed = [];
      for (let next = "/jobs?limit=1000"; next; ) {
        const page = await jobs.http.get(next).expect(200);
        expect(Buffer.byteLength(page.text)).toBeLessThan(2 * 2 ** 20);
        listed.push(...page.body.jobs);
        next = page.body.next;
      }
      expect(listed.map(({ id }) => id)).toEqual(ids.reverse());
      expect(listed[0].request.oracle.body).toEqual(body);
    });
  });
