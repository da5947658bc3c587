import { cpSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { Redis } from "ioredis";
import { open as openLmdb } from "lmdb";
import { expect, test } from "vitest";
import type { AskedSample } from "../../../src/index.ts";
import { startApp } from "../../support/app.ts";
import { answers, askTellRequest, filledIn, rowsOf, workerOn } from "../../support/ask-tell.ts";
import { BACKENDS } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { type JobsClient, jobsAt, PAPER } from "../../support/jobs.ts";
import { answersOfBoth, fixture } from "../../support/stored-runs.ts";

// Release 0.1.0 wrote format 1: a job that succeeded, one that failed, and one that was running at a kill -9.
// Format 2 has an ask-and-tell job that waits in its second round, and one that was cancelled in its first.
// Format 3 has one with two outputs, a `start`, a moved x (sample 3) and a correction (sample 2), in its third round.
// Never write them again. A new format gets a folder of its own, and these must still be read.

/** Fills the store, and resolves to what that release served from it. */
async function restore(format: number, { DATA_DIR, REDIS_URL }: Record<string, string>) {
  const readFixture = (name: string) => JSON.parse(readFileSync(fixture(format, name), "utf8"));
  if (DATA_DIR) {
    cpSync(fixture(format, "embedded"), DATA_DIR, { recursive: true });
    return readFixture("embedded-expected.json");
  }
  const redis = new Redis(REDIS_URL);
  const decode = (arg: string | { base64: string }) =>
    typeof arg === "string" ? arg : Buffer.from(arg.base64, "base64");
  for (const [command, ...args] of readFixture("redis.json")) await redis.call(command, ...args.map(decode));
  redis.disconnect();
  return readFixture("redis-expected.json");
}

async function formatOf({ DATA_DIR, REDIS_URL }: Record<string, string>) {
  if (DATA_DIR) {
    const root = openLmdb({ path: `${DATA_DIR}/jobs.mdb`, overlappingSync: false });
    const format = root.openDB("meta", { encoding: "json" }).get("format");
    await root.close();
    return format;
  }
  const redis = new Redis(REDIS_URL);
  return Number(await redis.get("heterocheb:format").finally(() => redis.disconnect()));
}

for (const { name, skip, tags, open } of BACKENDS)
  test(`jobs of format 1 on ${name} are served, refined and taken up again`, { skip, tags }, async () => {
    const { env } = await forThisTest(open());
    const { served, killed } = await restore(1, env);
    const app = await forThisTest(startApp({ ...env, API_KEYS: "fixture", JOB_TTL_DAYS: "1e6" }));
    const jobs = jobsAt(app, "fixture");

    const [succeeded, failed] = Object.keys(served);
    expect((await jobs.http.get("/jobs")).body.jobs).toMatchObject([
      { id: killed.id },
      { id: failed },
      { id: succeeded },
    ]);
    for (const id of [succeeded, failed]) {
      expect(await jobs.get(id)).toMatchObject(served[id].job);
      await jobs.http.get(`/jobs/${id}/samples`).expect(served[id].samples);
    }

    const { result } = await jobs.ended(killed.id);
    const sampledHere = `heterocheb_samples_total{oracle="synthetic"} ${result.samplesUsed - killed.samplesUsed}\n`;
    expect((await jobs.http.get("/metrics")).text).toContain(sampledHere);
    expect((await jobs.run({ budget: 1000 }, `/jobs/${succeeded}/resume`)).samplesUsed).toBeGreaterThan(200);

    const added = await jobs.submit(askTellRequest(PAPER));
    await workerOn(jobs, added).finish();
    expect((await jobs.get(added)).status).toBe("succeeded");
    expect(await formatOf(env)).toBe(3);
  });

for (const { name, skip, tags, open } of BACKENDS)
  test(`ask-and-tell jobs of format 2 on ${name} are served, and go on from their rounds`, { skip, tags }, async () => {
    const { env } = await forThisTest(open());
    const { waiting, cancelled } = await restore(2, env);
    const jobs = jobsAt(await forThisTest(startApp({ ...env, API_KEYS: "fixture", JOB_TTL_DAYS: "1e6" })), "fixture");

    for (const { job, samples, told, open } of [waiting, cancelled]) {
      expect(await jobs.get(job.id)).toMatchObject(job);
      await jobs.http.get(`/jobs/${job.id}/samples`).expect(samples);
      const id = job.endedAt ? await jobs.submit({}, `/jobs/${job.id}/resume`) : job.id;
      const worker = workerOn(jobs, id);
      expect((await worker.tell(told).expect(200)).body.progress).toEqual(job.progress);
      await worker.tell([{ id: 1, y: 99 }]).expect(409);
      expect(await worker.askTable()).toBe(open);
      await worker.tellTable(filledIn(open)).expect(200);
      const later = await worker.finish();
      expect((await jobs.get(id)).result.samplesUsed).toBe(told.length + rowsOf(open).length + later.length);
    }
  });

/** The rows of a job's `?each=true` table, as numbers under their columns' names. */
async function eachSample({ http }: JobsClient, id: string): Promise<Record<string, number>[]> {
  return parse((await http.get(`/jobs/${id}/samples?each=true`).expect(200)).text, { columns: true, cast: true });
}

for (const { name, skip, tags, open } of BACKENDS) {
  test(`a job of format 2 on ${name} lists each sample, and takes a correction`, { skip, tags }, async () => {
    const { env } = await forThisTest(open());
    const { job, told, open: rest } = (await restore(2, env)).waiting;
    const jobs = jobsAt(await forThisTest(startApp({ ...env, API_KEYS: "fixture", JOB_TTL_DAYS: "1e6" })), "fixture");
    const before = await eachSample(jobs, job.id);
    expect(before.map(({ id }) => id)).toEqual(told.map(({ id }: { id: number }) => id));
    expect(before[0]).toMatchObject(told[0]);

    const correction = { id: 1, y: told[0].y + 0.01 };
    await jobs.http
      .post(`/jobs/${job.id}/tell`)
      .send({ samples: [correction], replace: true })
      .expect(200);
    const later = await finishFrom(jobs, job.id, rest, answers);
    const after = await eachSample(jobs, job.id);
    expect(after).toEqual(expect.arrayContaining([{ ...before[0], ...correction }, ...before.slice(1)]));
    expect(later).toBe(120 - told.length);
    expect((await jobs.ended(job.id)).result.samplesUsed).toBe(120);
  });

  test(`a job of format 3 on ${name} is served, and goes on from its round`, { skip, tags }, async () => {
    const { env } = await forThisTest(open());
    const { job, samples, each, told, open: rest } = (await restore(3, env)).waiting;
    const jobs = jobsAt(await forThisTest(startApp({ ...env, API_KEYS: "fixture", JOB_TTL_DAYS: "1e6" })), "fixture");
    expect(await jobs.get(job.id)).toMatchObject(job);
    await jobs.http.get(`/jobs/${job.id}/samples`).expect(samples);
    await jobs.http.get(`/jobs/${job.id}/samples?each=true`).expect(each);
    expect((await workerOn(jobs, job.id).tell(told).expect(200)).body.progress).toEqual(job.progress);

    expect(await finishFrom(jobs, job.id, rest, answersOfBoth)).toBe(120 - job.progress.samplesUsed);
    const { result } = await jobs.ended(job.id);
    expect(result.samplesUsed).toBe(120);
    expect(Object.keys(result.outputs)).toEqual(["wait", "cost"]);
    expect((await eachSample(jobs, job.id)).slice(1, 3)).toMatchObject([
      { id: 2, cost: told[1].y[1] },
      { id: 3, x: 0.4321 },
    ]);
  });
}

/** Tells the rest of a round, which must be this table, and all later ones. Resolves to how many samples that took. */
async function finishFrom(jobs: JobsClient, id: string, rest: string, answersTo: (samples: AskedSample[]) => object[]) {
  const worker = workerOn(jobs, id);
  expect(await worker.askTable()).toBe(rest);
  await worker.tell(answersTo(rowsOf(rest))).expect(200);
  return rowsOf(rest).length + (await worker.finish(10_000, answersTo)).length;
}
