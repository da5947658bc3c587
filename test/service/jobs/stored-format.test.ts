import { cpSync, readFileSync } from "node:fs";
import { Redis } from "ioredis";
import { open as openLmdb } from "lmdb";
import { expect, test } from "vitest";
import { startApp } from "../../support/app.ts";
import { askTellRequest, filledIn, rowsOf, workerOn } from "../../support/ask-tell.ts";
import { BACKENDS } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { jobsAt, PAPER } from "../../support/jobs.ts";

// Release 0.1.0 wrote format 1: a job that succeeded, one that failed, and one that was running at a kill -9.
// Format 2 has an ask-and-tell job that waits in its second round, and one that was cancelled in its first.
// Never write them again. A new format gets a folder of its own, and these must still be read.

/** Fills the store, and resolves to what that release served from it. */
async function restore(format: number, { DATA_DIR, REDIS_URL }: Record<string, string>) {
  const fixture = (name: string) => new URL(`../../fixtures/format-${format}/${name}`, import.meta.url);
  const readFixture = (name: string) => JSON.parse(readFileSync(fixture(name), "utf8"));
  if (DATA_DIR) {
    cpSync(fixture("embedded"), DATA_DIR, { recursive: true });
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
    expect(await formatOf(env)).toBe(2);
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
