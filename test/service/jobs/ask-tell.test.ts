import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startApp, type TestApp } from "../../support/app.ts";
import { answers, askTellRequest, filledIn, rowsOf, undisturbed, workerOn } from "../../support/ask-tell.ts";
import { BACKENDS, type TestBackend } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { collect, type JobsClient, jobsAt, PAPER, SYNTHETIC, withoutId } from "../../support/jobs.ts";
import { until } from "../../support/until.ts";

const countIn = (csv: string) => rowsOf(csv).reduce((sum, { x: count }) => sum + count, 0);

for (const { name, skip, tags, open } of BACKENDS)
  describe(`ask and tell on ${name}`, { skip, tags }, () => {
    const settings = { JOB_SLOTS: "1", MAX_ACTIVE_JOBS: "1" };
    let backend: TestBackend;
    let app: TestApp;
    let jobs: JobsClient;
    const start = async (more = {}) => {
      app = await startApp({ ...backend.env, ...settings, ...more });
      jobs = jobsAt(app);
    };
    beforeAll(async () => {
      backend = await open();
      await start();
    });
    afterAll(async () => {
      await app.close();
      await backend.close();
    });

    const submit = async (fields: object = PAPER, oracle: object = {}) => {
      const { body, headers } = await jobs.http.post("/approximate").send(askTellRequest(fields, oracle)).expect(202);
      expect(headers.location).toBe(`/jobs/${body.id}`);
      return { id: body.id as string, ...workerOn(jobs, body.id) };
    };
    const resultOf = async (id: string) => withoutId((await jobs.ended(id)).result);

    test("many workers are each handed other samples, and get the library's result", async () => {
      const { id } = await submit({});
      const events = collect(await jobs.events(id));
      const other = backend.env.REDIS_URL ? jobsAt(await forThisTest(startApp(backend.env))) : jobs;
      const taken = await Promise.all(
        [7, 13, 20, 31].map((count, i) => workerOn(i % 2 ? other : jobs, id).finish(count)),
      );
      expect(taken.flat()).toHaveLength(600);
      expect(new Set(taken.flat().map(({ seed }) => seed)).size).toBe(600);
      expect(await resultOf(id)).toEqual(await undisturbed());
      expect(new Set((await events).map(({ name }) => name))).toEqual(new Set(["progress", "estimate", "end"]));
      expect(await workerOn(jobs, id).ask()).toEqual({ status: "succeeded", samples: [] });
    });

    test("telling again is harmless and another y is refused whole, also once the job has ended", async () => {
      const job = await submit();
      const [first, second] = answers((await job.ask(2)).samples);
      const stored = { status: "running", progress: { samplesUsed: 1, budget: 600 } };
      const reply = { ...stored, failed: 0 };
      await Promise.all([job.tell([first]).expect(200, reply), job.tell([first, first]).expect(200, reply)]);
      const { body } = await job.tell([second, { ...first, y: 9 }]).expect(409);
      expect(body.errors).toEqual([{ pointer: "/samples/1/y", detail: expect.stringContaining("cannot change to 9") }]);
      await job.tell([second, { id: 601, y: 1 }]).expect(400);
      await job.tell([{ id: second.id }]).expect(400);
      expect(await jobs.get(job.id)).toMatchObject({ ...stored, round: { told: 1 } });

      await job.tell([second]).expect(200);
      const samplesUsed = 2 + (await job.finish()).length;
      await job.tell([first]).expect(200, { status: "succeeded", progress: { samplesUsed, budget: 600 }, failed: 0 });
      await job.tell([{ ...first, y: null }]).expect(409);
    });

    test("a sample is handed out again once its lease has run out", async () => {
      const job = await submit(PAPER, { leaseSeconds: 0.05 });
      const { samples } = await job.ask(10_000);
      await job.tell(answers(samples.slice(1))).expect(200);
      expect(await until(async () => (await job.ask(5)).samples[0])).toEqual(samples[0]);
    });

    test("null, a bare NaN and an error code are missing values", async () => {
      const job = await submit({ ...PAPER, missing: [-9999] });
      const [a, b, c] = (await job.ask(3)).samples.map(({ id }) => id);
      const body = `{"samples": [{"id": ${a}, "y": null}, {"id": ${b}, "y": NaN}, {"id": ${c}, "y": -9999}]}`;
      expect((await jobs.http.post(`/jobs/${job.id}/tell`).send(body).expect(200)).body.failed).toBe(3);
      await job.finish();
      expect((await jobs.ended(job.id)).result.warnings).toContainEqual({
        code: "missing-values",
        message: expect.stringMatching(/^3 of /),
      });
    });

    test("a job whose samples all fail says so", async () => {
      const job = await submit({});
      await job.tell((await job.ask(10_000)).samples.map((sample) => ({ ...sample, y: null }))).expect(200);
      expect(await job.ask()).toEqual({ status: "failed", samples: [] });
      expect((await jobs.get(job.id)).error.code).toBe("oracle-undefined");
    });

    test("a table's empty rows stay open, and its told ones count, also after a cancel", async () => {
      const job = await submit();
      const table = await job.askTable();
      expect(await job.ask()).toEqual({ status: "running", samples: [] });
      await job.tellTable(filledIn(table, 10)).expect(200);
      expect((await job.ask()).samples).toEqual([rowsOf(table)[10]]);
      expect(rowsOf(await job.askTable())).toEqual(rowsOf(table).slice(10));
      await jobs.http.post(`/jobs/${job.id}/resume`).expect(409);

      await jobs.http.post(`/jobs/${job.id}/cancel`).expect(200);
      expect(await job.ask()).toEqual({ status: "cancelled", samples: [] });
      await job
        .tellTable(filledIn(table, 12))
        .expect(200, { status: "cancelled", progress: { samplesUsed: 12, budget: 600 }, failed: 0 });
      expect(countIn((await jobs.http.get(`/jobs/${job.id}/samples`)).text)).toBe(12);

      const resume = async (body: object) =>
        (await jobs.http.post(`/jobs/${job.id}/resume`).send(body).expect(202)).body;
      const [same, larger] = [await resume({}), await resume({ budget: 700 })];
      expect([same, larger]).toMatchObject([{ progress: { samplesUsed: 12 } }, { progress: { samplesUsed: 12 } }]);
      await jobs.http.post(`/jobs/${job.id}/resume`).send({ budget: 1e8 }).expect(400);
      await jobs.http.delete(`/jobs/${job.id}`).expect(204);
      await job.tell([]).expect(404);

      await workerOn(jobs, same.id).tellTable(filledIn(table)).expect(200);
      await workerOn(jobs, same.id).finish();
      expect(await resultOf(same.id)).toEqual(await undisturbed(PAPER));

      await workerOn(jobs, larger.id).tellTable(filledIn(table)).expect(200);
      const more = await workerOn(jobs, larger.id).finish();
      expect([more.length, more[0].id]).toEqual([700 - rowsOf(table).length, rowsOf(table).length + 1]);
      expect(countIn((await jobs.http.get(`/jobs/${larger.id}/samples`)).text)).toBe(700);
    });

    const eachOf = async (id: string) => (await jobs.http.get(`/jobs/${id}/samples?each=true`).expect(200)).text;
    const correct = (id: string, samples: object[]) =>
      jobs.http.post(`/jobs/${id}/tell`).send({ samples, replace: true }).expect(200);

    test("a mistyped value is named, and a job that has ended is fitted again once it is corrected", async () => {
      const job = await submit({ budget: 60 });
      const told = answers((await job.ask(60)).samples);
      const outlier = { code: "outliers", message: expect.stringMatching(/^Sample 3 was told as 769.6/) };
      const { body } = await job.tell(told.with(2, { id: 3, y: 769.6 })).expect(200);
      expect(body.warnings).toEqual([outlier]);
      await job.finish();
      expect((await resultOf(job.id)).warnings).toContainEqual(outlier);

      const table = (await eachOf(job.id)).replace("769.6", String(told[2].y));
      expect((await job.tellTable(table).expect(409)).body.detail).toContain("not even its new rows");
      const corrected = await job.tellTable(table).query({ replace: true }).expect(200);
      expect(corrected.body).not.toHaveProperty("warnings");
      expect(await job.finish()).toEqual([]);
      const result = await resultOf(job.id);
      expect(result.warnings).not.toContainEqual(outlier);
      expect([result.samplesUsed, result.errorBound < 1]).toEqual([60, true]);
      expect(await eachOf(job.id)).toBe(table);
    });

    test("its rows are listed by page and by kind, and a look at them takes no lease", async () => {
      const job = await submit({ budget: 60, missing: [-9999] });
      const rows = async (query = {}) => (await jobs.http.get(`/jobs/${job.id}/rows`).query(query).expect(200)).body;
      const listed = await until(async () => (await rows()).rows.length > 0).then(() => rows());
      const { samples } = await job.ask(60);
      expect(listed.rows).toEqual(samples.map(({ id, x }) => ({ id, x })));

      const odd: Record<number, number | null> = { 3: 769.6, 5: null, 6: -9999 };
      const told = answers(samples.slice(1)).map(({ id, y }) => ({ id, y: id in odd ? odd[id] : y }));
      await job.tell(told).expect(200);
      expect(await rows({ offset: 1, limit: 1 })).toEqual({
        counts: { all: samples.length, open: 1, failed: 2, suspect: 1 },
        rows: [{ id: 2, x: samples[1].x, y: [told[0].y] }],
      });
      expect((await rows({ only: "open" })).rows).toEqual([listed.rows[0]]);
      expect((await rows({ only: "failed" })).rows).toMatchObject([{ y: [null] }, { y: [-9999], failed: true }]);
      expect((await rows({ only: "suspect" })).rows).toMatchObject([{ id: 3, expected: [expect.any(Number)] }]);
      const { id } = await jobs.ended(await jobs.submit(SYNTHETIC));
      await jobs.http.get(`/jobs/${id}/rows`).expect(409);
    });

    test("a sample is stored where it was taken, and is corrected in the open round or an earlier one", async () => {
      const job = await submit({ budget: 60 });
      const [first, ...rest] = answers((await job.ask(60)).samples);
      expect((await job.tell([{ ...first, x: 7 }]).expect(400)).body.errors[0].pointer).toBe("/samples/0/x");
      await job.tell([{ id: 1, x: 0.123456, y: 0.1 }]).expect(200);
      await correct(job.id, [{ id: 1, y: 0.45 }]);
      expect(await eachOf(job.id)).toMatch(/^1,0.123456,\d+,0.45$/m);
      await job.tell(rest).expect(200);
      await job.ask();
      await correct(job.id, [{ id: 1, x: 0.134567, y: 0.5 }]);
      await job.tellTable(filledIn(await job.askTable())).expect(200);
      await job.finish();
      expect((await jobs.http.get(`/jobs/${job.id}/samples`)).text).toMatch(/^0.134567,1,0.5,/m);
      expect((await resultOf(job.id)).samplesUsed).toBe(60);
    });

    test("once the budget is raised, a late tell to the old job or the new one counts", async () => {
      const old = await submit({ budget: 60 });
      const table = await old.askTable();
      await jobs.http.post(`/jobs/${old.id}/cancel`).expect(200);
      const { id } = (await jobs.http.post(`/jobs/${old.id}/resume`).send({ budget: 80 }).expect(202)).body;
      expect((await jobs.get(old.id)).resumedAs).toBe(id);
      expect((await old.tellTable(filledIn(table, 5)).expect(200)).body.resumedAs).toBe(id);
      expect((await jobs.get(id)).progress).toEqual({ samplesUsed: 5, budget: 80 });
      await workerOn(jobs, id).tellTable(filledIn(table)).expect(200);
      expect(await workerOn(jobs, id).finish()).toHaveLength(80 - rowsOf(table).length);
      expect((await resultOf(id)).samplesUsed).toBe(80);
    });

    test("jobs are found by label and status, page by page", async () => {
      const ids: string[] = [];
      for (const label of ["Kiln run A", "oven run", "kiln, second run"]) {
        const job = await submit({ budget: 60, label });
        await job.ask();
        ids.push(job.id);
      }
      await jobs.http.post(`/jobs/${ids[0]}/cancel`).expect(200);
      const found = async (path?: string): Promise<string[]> => {
        if (!path) return [];
        const { body } = await jobs.http.get(path).expect(200);
        return [...body.jobs.map(({ id }: { id: string }) => id), ...(await found(body.next))];
      };
      expect(await found("/jobs?label=run+KILN&limit=1")).toEqual([ids[2], ids[0]]);
      expect(await found("/jobs?label=kiln&status=cancelled")).toEqual([ids[0]]);
      expect(await found("/jobs?label=run&status=running&limit=1")).toEqual([ids[2], ids[1]]);
      await jobs.http.get("/jobs?status=asleep").expect(400);
    });

    test("a job takes several outputs and samples to start from, as JSON and as tables", async () => {
      const x = [-0.8, -0.3, 0.2, 0.7];
      const start = { x, y: x.map((at) => [at, 5 - at]) };
      const job = await submit({ budget: 40, outputs: [{ name: "wait" }, { name: "cost" }], start });
      const [one] = (await job.ask()).samples;
      const { body } = await job.tell([{ id: one.id, y: { wait: one.x } }]).expect(200);
      expect(body).toMatchObject({ failed: 1, progress: { samplesUsed: 5 } });
      for (let rows = rowsOf(await job.askTable()); rows.length > 0; rows = rowsOf(await job.askTable()))
        await job.tellTable(`id,cost,wait\n${rows.map(({ id, x }) => [id, 5 - x, x]).join("\n")}`).expect(200);
      const { outputs, samplesUsed } = await resultOf(job.id);
      expect([samplesUsed, outputs.wait.coefficients[1], outputs.cost.coefficients[0]]).toEqual([
        40,
        expect.closeTo(1, 3),
        expect.closeTo(5, 3),
      ]);
      await job.tellTable(await eachOf(job.id)).expect(200);
    });

    test("a cancel amid tells loses none of them", async () => {
      const job = await submit();
      const told = answers((await job.ask(20)).samples);
      const calls = told.map((sample) => job.tell([sample]));
      await Promise.all(
        calls.toSpliced(10, 0, jobs.http.post(`/jobs/${job.id}/cancel`)).map((call) => call.expect(200)),
      );
      expect(await jobs.get(job.id)).toMatchObject({ status: "cancelled", progress: { samplesUsed: 20 } });
    });

    test("waiting jobs hold no slot and keep no other job out, and an Idempotency-Key finds one again", async () => {
      const post = () =>
        jobs.http.post("/approximate").set("idempotency-key", "bench").send(askTellRequest()).expect(202);
      const { id } = (await post()).body;
      await workerOn(jobs, id).ask();
      await (await submit()).ask();
      expect((await post()).body.id).toBe(id);
      await until(async () => (await jobs.http.get("/metrics")).text.includes("heterocheb_jobs_running 0\n"));

      const synthetic = await jobs.submit({ ...SYNTHETIC, ...PAPER });
      expect((await jobs.ended(synthetic)).status).toBe("succeeded");
      expect((await jobs.http.post(`/jobs/${synthetic}/ask`).expect(409)).body.detail).toContain("ask-tell");
    });

    test("a job waits through a restart with its leases, and does not expire", { tags: "slow" }, async () => {
      const job = await submit();
      const { samples } = await job.ask(9);
      await job.tell(answers(samples.slice(0, 4))).expect(200);
      await app.close();
      await start({ JOB_TTL_DAYS: "1e-9", MAX_ASK_TELL_JOBS: "1" });

      expect(await jobs.get(job.id)).toMatchObject({ status: "running", progress: { samplesUsed: 4 } });
      const worker = workerOn(jobs, job.id);
      expect((await worker.ask()).samples[0].id).toBe(10);
      expect((await worker.tell(answers(samples)).expect(200)).body.progress.samplesUsed).toBe(9);
      const refused = await jobs.http.post("/approximate").send(askTellRequest()).expect(429);
      expect(refused.body.detail).toContain("MAX_ASK_TELL_JOBS");
    });
  });
