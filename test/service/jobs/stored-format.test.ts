import { cpSync, readFileSync } from "node:fs";
import { Redis } from "ioredis";
import { expect, test } from "vitest";
import { startApp } from "../../support/app.ts";
import { BACKENDS } from "../../support/backends.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { jobsAt } from "../../support/jobs.ts";

// Release 0.1.0 wrote these stores: a job that succeeded, one that failed, and one that was running at a kill -9.
// Never write them again. A new format gets a folder of its own, and this one must still be read.
const fixture = (name: string) => new URL(`../../fixtures/format-1/${name}`, import.meta.url);
const readFixture = (name: string) => JSON.parse(readFileSync(fixture(name), "utf8"));

/** Fills the store, and resolves to what that release served from it. */
async function restore({ DATA_DIR, REDIS_URL }: Record<string, string>) {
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

for (const { name, skip, open } of BACKENDS)
  test.skipIf(skip)(`jobs of format 1 on ${name} are served, refined and taken up again`, async () => {
    const { env } = await forThisTest(open());
    const { served, killed } = await restore(env);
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
  });
