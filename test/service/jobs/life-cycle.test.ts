import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { estimateSchema } from "../../../src/results/result.ts";
import { jobSchema } from "../../../src/service/http/job-view.ts";
import { startApp, type TestApp } from "../../support/app.ts";
import { BACKENDS, type TestBackend } from "../../support/backends.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import {
  allLanesHeld,
  BATCH_SIZE,
  CONCURRENCY,
  collect,
  type JobsClient,
  jobsAt,
  PAPER,
  requestTo,
  SYNTHETIC,
  withoutId,
} from "../../support/jobs.ts";
import { until } from "../../support/until.ts";

const oracle = await startCountingOracle();
afterAll(() => oracle.close());

const MAX_ACTIVE_JOBS = 4;

for (const { name, skip, tags, open } of BACKENDS)
  describe(`jobs on ${name}`, { skip, tags }, () => {
    let backend: TestBackend;
    let app: TestApp;
    let jobs: JobsClient;
    let undisturbed: { samplesUsed: number };

    beforeAll(async () => {
      backend = await open();
      const limits = { JOB_SLOTS: "2", MAX_ACTIVE_JOBS: String(MAX_ACTIVE_JOBS), MAX_BUDGET: "1e12" };
      app = await startApp({ ...backend.env, ...limits, API_KEYS: "first,second,third" });
      jobs = jobsAt(app, "first");
      undisturbed = withoutId(await jobs.run(requestTo(oracle.open(), PAPER))) as never;
    });
    afterAll(async () => {
      await app.close();
      await backend.close();
    });

    async function heldJob(fields: object = PAPER) {
      const simulator = oracle.open({ holdAfter: 10 });
      const id = await jobs.submit(requestTo(simulator, fields));
      await allLanesHeld(simulator);
      return { id, simulator };
    }

    describe("running", () => {
      test("respond-async gives a 202 and a Location that leads to the result of the synchronous run", async () => {
        const request = requestTo(oracle.open(), PAPER);
        const reply = await jobs.http.post("/approximate").set("prefer", "wait=5, Respond-Async").send(request);
        expect(reply.status).toBe(202);
        expect(reply.headers.location).toBe(`/jobs/${reply.body.id}`);
        const job = await jobs.ended(reply.body.id);
        expect(jobSchema.parse(job)).toEqual(job);
        expect(job.progress).toEqual({ samplesUsed: undisturbed.samplesUsed, budget: 2000 });
        expect(job.result).toEqual({ id: job.id, ...undisturbed });
      });

      test("a synthetic job gives the result of the unstored run", async () => {
        const { result } = await jobs.ended(await jobs.submit(SYNTHETIC));
        expect(withoutId(result)).toEqual(await jobs.run(SYNTHETIC));
      });

      test("progress and the samples count exactly the answered calls", async () => {
        const { id, simulator } = await heldJob();
        expect(await jobs.get(id)).toMatchObject({
          status: "running",
          progress: { samplesUsed: simulator.samplesAnswered },
        });
        const csv = await jobs.http.get(`/jobs/${id}/samples`).expect("content-type", /^text\/csv/);
        const rows = csv.text.trim().split("\n").slice(1);
        expect(rows.reduce((sum, row) => sum + Number(row.split(",")[1]), 0)).toBe(simulator.samplesAnswered);
        await jobs.http.delete(`/jobs/${id}`);
      });

      test("jobs beyond the slots wait, and beyond the client's cap are refused", async () => {
        const simulator = oracle.open({ holdAfter: 0 });
        const ids: string[] = [];
        while (ids.length < MAX_ACTIVE_JOBS) ids.push(await jobs.submit(requestTo(simulator, PAPER)));
        await until(() => simulator.held.size === 2 * CONCURRENCY);
        const statuses = await Promise.all(ids.map(async (id) => (await jobs.get(id)).status));
        expect(statuses).toEqual(["running", "running", "queued", "queued"]);
        expect((await jobs.http.get("/metrics")).text).toContain('heterocheb_queue_depth{queue="http-jobs"} 2');

        const refused = await jobs.http.post("/approximate").send(requestTo(simulator)).expect(429);
        expect(refused.body).toMatchObject({
          code: "rate-limited",
          detail: expect.stringContaining("MAX_ACTIVE_JOBS"),
        });
        expect(refused.headers["retry-after"]).toBeDefined();
        const other = jobsAt(app, "second");
        expect((await other.ended(await other.submit(SYNTHETIC))).status).toBe("succeeded");

        await jobs.http.post(`/jobs/${ids[3]}/cancel`).expect(200);
        simulator.release();
        const ends = await Promise.all(ids.map(async (id) => (await jobs.ended(id)).status));
        expect(ends).toEqual(["succeeded", "succeeded", "succeeded", "cancelled"]);
        expect(simulator.samplesAnswered).toBe(3 * undisturbed.samplesUsed);
      });

      test("a synthetic job that computes for hours holds up neither an oracle's job nor a request", {
        tags: "slow",
      }, async () => {
        const id = await jobs.submit({ ...SYNTHETIC, ...PAPER, nodes: 100, budget: 1e12 });
        await until(async () => (await jobs.get(id)).progress.samplesUsed > 0);
        await jobs.run(SYNTHETIC);
        await jobs.run(requestTo(oracle.open()));
        expect((await jobs.http.post(`/jobs/${id}/cancel`)).body.status).toBe("cancelled");
        expect((await jobs.ended(await jobs.submit(SYNTHETIC))).status).toBe("succeeded");
      });
    });

    describe("events", () => {
      test("a stream tells the progress, sharper and sharper estimates, and the end", async () => {
        const simulator = oracle.open({ holdAfter: 25 });
        const id = await jobs.submit(requestTo(simulator));
        const events = await jobs.events(id);
        const seen = [];
        for await (const event of events) {
          seen.push(event);
          if (event.name === "estimate") simulator.release();
        }
        const estimates = seen.filter(({ name }) => name === "estimate").map(({ data }) => estimateSchema.parse(data));
        const sizes = estimates.map(({ samplesUsed }) => samplesUsed);
        expect(sizes[0]).toBeLessThanOrEqual(25 * BATCH_SIZE);
        expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
        expect(seen[0]).toMatchObject({ name: "progress", data: { id, progress: { budget: 2000 } } });
        expect(seen.at(-1)).toEqual({ name: "end", data: await jobs.get(id) });
      });

      test("a client that comes late still gets the end, and one that has seen it is told to stop", async () => {
        const { id } = await jobs.run(requestTo(oracle.open()));
        expect((await collect(await jobs.events(id))).at(-1)).toMatchObject({ name: "end", data: { result: { id } } });
        await jobs.http.get(`/jobs/${id}/events`).set("last-event-id", "end").expect(204);
      });
    });

    describe("stopping", () => {
      test("cancel drops the calls in flight and keeps the samples", async () => {
        const { id, simulator } = await heldJob();
        const events = await jobs.events(id);
        const { body } = await jobs.http.post(`/jobs/${id}/cancel`).expect(200);
        expect(body).toMatchObject({ status: "cancelled", progress: { samplesUsed: simulator.samplesAnswered } });
        await until(() => simulator.held.size === 0);
        expect((await collect(events)).at(-1)).toEqual({ name: "end", data: body });
        expect(simulator.seeds).toHaveLength(10 + CONCURRENCY);
      });

      test("cancel leaves a finished job as it is", async () => {
        const { id } = await jobs.run(requestTo(oracle.open()));
        expect((await jobs.http.post(`/jobs/${id}/cancel`)).body).toMatchObject({
          status: "succeeded",
          result: { id },
        });
      });

      test("delete stops a job, closes its streams and leaves nothing", async () => {
        const { id, simulator } = await heldJob();
        const events = await jobs.events(id);
        await jobs.http.delete(`/jobs/${id}`).expect(204);
        await until(() => simulator.held.size === 0);
        await collect(events);
        for (const path of ["", "/samples", "/events"]) await jobs.http.get(`/jobs/${id}${path}`).expect(404);
        expect((await jobs.newest()).id).not.toBe(id);
      });

      test("a client that leaves cancels its job", async () => {
        const simulator = oracle.open({ holdAfter: 10 });
        const leave = jobs.runAndLeave(requestTo(simulator, PAPER));
        await allLanesHeld(simulator);
        leave();
        await until(() => simulator.held.size === 0);
        const progress = { samplesUsed: simulator.samplesAnswered };
        expect(await jobs.newest()).toMatchObject({ status: "cancelled", progress });
      });

      test("a waiting client whose job is cancelled is told so", async () => {
        const simulator = oracle.open({ holdAfter: 0 });
        const waiting = jobs.http.post("/approximate").send(requestTo(simulator)).then();
        await until(() => simulator.held.size > 0);
        const { id } = await jobs.newest();
        await jobs.http.post(`/jobs/${id}/cancel`);
        expect((await waiting).body).toMatchObject({ status: 409, code: "conflict", instance: `/jobs/${id}` });
      });
    });

    describe("resume", () => {
      test("finishes a failed job with the undisturbed result, and pays for no sample twice", async () => {
        const simulator = oracle.open({ status: (calls) => (calls > 12 ? 500 : 200) });
        const { body: problem } = await jobs.http.post("/approximate").send(requestTo(simulator, PAPER)).expect(502);
        expect((await jobs.http.get(problem.instance)).body).toMatchObject({ status: "failed", error: problem });
        simulator.status = () => 200;
        const { body: result } = await jobs.http.post(`${problem.instance}/resume`).expect(200);
        expect(withoutId(result)).toEqual(undisturbed);
        expect(simulator.samplesAnswered).toBe(undisturbed.samplesUsed);
      });

      test("takes new options for the oracle's calls, such as a token for one that expired", async () => {
        const simulator = oracle.open();
        simulator.status = (calls) => (calls > 12 && simulator.headers.token !== "renewed" ? 401 : 200);
        const request = requestTo(simulator, PAPER, { headers: { token: "expiring" } });
        const { body: problem } = await jobs.http.post("/approximate").send(request).expect(502);
        const options = { headers: { token: "renewed" }, timeoutMs: 60_000 };
        const result = await jobs.run({ oracle: options }, `${problem.instance}/resume`);
        expect(withoutId(result)).toEqual(undisturbed);
        expect(simulator.samplesAnswered).toBe(undisturbed.samplesUsed);
        const job = await jobs.get(result.id);
        expect(job.request.oracle).toMatchObject({ timeoutMs: 60_000, concurrency: CONCURRENCY, retries: 0 });
        expect(JSON.stringify(job)).not.toContain("renewed");
      });

      test("with another batchSize goes on adaptively from every sample, within the budget", async () => {
        const simulator = oracle.open({ status: (calls) => (calls === 5 ? 413 : 200) });
        const { body: problem } = await jobs.http.post("/approximate").send(requestTo(simulator, PAPER)).expect(502);
        const result = await jobs.run({ oracle: { batchSize: 10_000 } }, `${problem.instance}/resume`);
        expect(result).toMatchObject({ method: "adaptive", samplesUsed: simulator.samplesAnswered });
        expect(result.samplesUsed).toBeLessThanOrEqual(2000);
      });

      test("refuses another url, options that do not go together, and any for a synthetic oracle", async () => {
        const { id } = await jobs.run(requestTo(oracle.open(), PAPER));
        const synthetic = await jobs.ended(await jobs.submit({ ...SYNTHETIC, ...PAPER }));
        for (const [parent, options, pointer] of [
          [id, { url: oracle.open().url }, "/oracle/url"],
          [id, { batchSize: 2e6 }, "/oracle/batchSize"],
          [synthetic.id, { retries: 1 }, "/oracle"],
        ]) {
          const reply = await jobs.http.post(`/jobs/${parent}/resume`).send({ budget: 20_000, oracle: options });
          expect(reply.body).toMatchObject({ status: 400, errors: [{ pointer }] });
        }
      });

      test("finishes a cancelled job, though that is deleted meanwhile", async () => {
        const { id, simulator } = await heldJob();
        await jobs.http.post(`/jobs/${id}/cancel`);
        const next = await jobs.submit({}, `/jobs/${id}/resume`);
        await jobs.http.delete(`/jobs/${id}`).expect(204);
        simulator.release();
        expect(await jobs.ended(next)).toMatchObject({ resumedFrom: id, result: undisturbed });
        expect(simulator.repeats).toBe(CONCURRENCY);
      });

      test("with a larger budget goes on adaptively from every sample, with fresh seeds, time after time", async () => {
        const simulator = oracle.open();
        const first = await jobs.run(requestTo(simulator, { ...PAPER, nodes: 30, presampleFraction: 0.2 }));
        const second = await jobs.run({ budget: 5000 }, `/jobs/${first.id}/resume`);
        const third = await jobs.run({ budget: 12_000 }, `/jobs/${second.id}/resume`);
        expect(third).toMatchObject({ method: "adaptive", samplesUsed: simulator.samplesAnswered });
        expect(third.samplesUsed).toBeGreaterThan(5000);
        expect(third.samplesUsed).toBeLessThanOrEqual(12_000);
        expect(third.errorBound).toBeLessThan(first.errorBound);
        expect(simulator.repeats).toBe(0);
      });

      test("with a smaller tolerance reuses every sample; a larger budget alone drops a tolerance that was met", async () => {
        const simulator = oracle.open();
        const first = await jobs.run(requestTo(simulator, { budget: 100_000, tolerance: 0.1 }, { batchSize: 1000 }));
        const second = await jobs.run({ tolerance: 0.03 }, `/jobs/${first.id}/resume`);
        expect(second).toMatchObject({ stoppedBy: "tolerance", samplesUsed: simulator.samplesAnswered });
        expect(second.errorBound).toBeLessThanOrEqual(0.03);
        const third = await jobs.run({ budget: 110_000 }, `/jobs/${second.id}/resume`);
        expect(third).toMatchObject({ stoppedBy: "budget", samplesUsed: simulator.samplesAnswered });
      });

      test("with a larger budget keeps a tolerance that was not met", async () => {
        const first = await jobs.run(requestTo(oracle.open(), { budget: 100, tolerance: 0.05 }, { batchSize: 1000 }));
        expect(first.stoppedBy).toBe("budget");
        expect((await jobs.run({ budget: 1e6 }, `/jobs/${first.id}/resume`)).stoppedBy).toBe("tolerance");
      });

      test("with the budget at the samples taken fits those, and calls no oracle", async () => {
        const { id, simulator } = await heldJob();
        await jobs.http.post(`/jobs/${id}/cancel`);
        const budget = simulator.samplesAnswered;
        expect((await jobs.run({ budget }, `/jobs/${id}/resume`)).samplesUsed).toBe(budget);
        expect(simulator.seeds).toHaveLength(10 + CONCURRENCY);
      });

      test("refuses a running job, a finished one with nothing to do, and a budget that cannot be", async () => {
        const { id, simulator } = await heldJob();
        const resume = (body = {}) => jobs.http.post(`/jobs/${id}/resume`).send(body);
        expect((await resume().expect(409)).body.detail).toMatch(/still running/);
        simulator.release();
        await jobs.ended(id);
        expect((await resume().expect(409)).body.detail).toMatch(/larger `budget`/);
        for (const budget of [100, 2e12])
          expect((await resume({ budget }).expect(400)).body.errors[0].pointer).toBe("/budget");
      });
    });

    describe("Idempotency-Key", () => {
      const post = (key: string, body: object, client = jobs) =>
        client.http.post("/approximate").set("idempotency-key", key).send(body);

      test("requests with one key share one job, even at once and without a seed", async () => {
        const simulator = oracle.open();
        const request = requestTo(simulator, { seed: undefined });
        const replies = await Promise.all([1, 2, 3].map(() => post("shared", request).expect(200)));
        const later = await post("shared", request).set("prefer", "respond-async").expect(202);
        for (const { body } of replies) expect(body).toEqual(replies[0].body);
        expect(later.body).toMatchObject({ id: replies[0].body.id, status: "succeeded" });
        expect(simulator.samplesAnswered).toBe(replies[0].body.samplesUsed);
      });

      test("the key with another body is a conflict, but another API key has keys of its own", async () => {
        const { body: mine } = await post("reused", SYNTHETIC).expect(200);
        expect((await post("reused", { ...SYNTHETIC, budget: 500 }).expect(409)).body.code).toBe("conflict");
        expect((await post("reused", SYNTHETIC, jobsAt(app, "second")).expect(200)).body.id).not.toBe(mine.id);
      });

      test("a job that a second client polls for goes on when the waiting one leaves", async () => {
        const simulator = oracle.open({ holdAfter: 10 });
        const request = requestTo(simulator, PAPER);
        const leave = jobs.runAndLeave(request, { "idempotency-key": "polled" });
        await allLanesHeld(simulator);
        const { body } = await post("polled", request).set("prefer", "respond-async").expect(202);
        leave();
        await jobs.http.get("/readyz");
        simulator.release();
        expect((await jobs.ended(body.id)).result).toMatchObject(undisturbed);
        expect(simulator.repeats).toBe(0);
      });

      test("a client that left and comes back finds its job going on", async () => {
        const simulator = oracle.open({ holdAfter: 10 });
        const request = requestTo(simulator, PAPER);
        const leave = jobs.runAndLeave(request, { "idempotency-key": "returning" });
        await allLanesHeld(simulator);
        leave();
        await until(() => simulator.held.size === 0);
        simulator.release();
        expect(withoutId((await post("returning", request).expect(200)).body)).toEqual(undisturbed);
        expect(simulator.samplesAnswered).toBe(undisturbed.samplesUsed);
      });
    });

    describe("privacy", () => {
      test("a job is unknown to every other key", async () => {
        const { id } = await jobs.run(requestTo(oracle.open()));
        const { http } = jobsAt(app, "second");
        for (const path of ["", "/samples", "/events"]) await http.get(`/jobs/${id}${path}`).expect(404);
        for (const path of ["/cancel", "/resume"]) await http.post(`/jobs/${id}${path}`).expect(404);
        await http.delete(`/jobs/${id}`).expect(404);
        expect((await http.get("/jobs")).text).not.toContain(id);
      });

      test("the oracle gets its headers and credentials, and no reply or log line does", async () => {
        const simulator = oracle.open({ status: (calls) => (calls > 5 ? 500 : 200) });
        const url = `${simulator.url.replace("//", "//user:secret-password@")}?sigma=2&api_key=secret-key`;
        const id = await jobs.submit(requestTo({ url }, {}, { headers: { "x-token": "secret-token" } }));
        expect((await jobs.ended(id)).request.oracle.url).toBe(`${simulator.url}?sigma=2&api_key=hidden`);
        expect(simulator.headers).toMatchObject({
          "x-token": "secret-token",
          authorization: expect.stringMatching(/^Basic /),
        });
        const paths = ["/jobs", `/jobs/${id}`, `/jobs/${id}/events`, "/metrics"];
        const replies = await Promise.all(paths.map(async (path) => (await jobs.http.get(path)).text));
        expect([...replies, ...app.logs].join()).not.toContain("secret-");
      });
    });

    test("the list goes page by page, newest first", async () => {
      const client = jobsAt(app, "third");
      const ids: string[] = [];
      while (ids.length < 5) ids.unshift((await client.ended(await client.submit({ ...SYNTHETIC, ...PAPER }))).id);
      const pages: string[][] = [];
      for (let path = "/jobs?limit=2"; path; ) {
        const { body } = await client.http.get(path).expect(200);
        pages.push(body.jobs.map(({ id }: { id: string }) => id));
        path = body.next;
      }
      expect(pages).toEqual([ids.slice(0, 2), ids.slice(2, 4), ids.slice(4)]);
    });
  });
