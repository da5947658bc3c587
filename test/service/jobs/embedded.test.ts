import { appendFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { type FileHandle, open as openFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { open } from "lmdb";
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
import { JournalFiles } from "../../../src/service/jobs/embedded/journal-files.ts";
import { startApp } from "../../support/app.ts";
import { forThisTest } from "../../support/cleanup.ts";
import { startCountingOracle } from "../../support/counting-oracle.ts";
import { allLanesHeld, jobsAt, PAPER, requestTo, SYNTHETIC } from "../../support/jobs.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { BUILT, startService } from "../../support/service.ts";
import { until } from "../../support/until.ts";

const oracle = await startCountingOracle();
afterAll(() => oracle.close());
afterEach(() => vi.restoreAllMocks());
const onPosix = test.skipIf(process.platform === "win32");

function dataDir() {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  return { DATA_DIR: join(path, "data") };
}

test("a second process on the same DATA_DIR is refused, and the first goes on", { tags: "slow" }, async () => {
  const env = dataDir();
  const jobs = jobsAt(await forThisTest(startApp(env)));
  const simulator = oracle.open({ holdAfter: 10 });
  const id = await jobs.submit(requestTo(simulator, PAPER));
  await allLanesHeld(simulator);
  await expect(startService(env)).rejects.toThrow(/exit code 1: .*Another process is using DATA_DIR/);
  simulator.release();
  expect((await jobs.ended(id)).status).toBe("succeeded");
  expect(simulator.repeats).toBe(0);
});

onPosix("only the service's user can read the store", async () => {
  const { DATA_DIR } = dataDir();
  await jobsAt(await forThisTest(startApp({ DATA_DIR }))).run(requestTo(oracle.open(), PAPER));
  const paths = ["", ...readdirSync(DATA_DIR, { recursive: true, encoding: "utf8" })];
  expect(paths).toContain("jobs.mdb");
  expect(paths.filter((path) => statSync(join(DATA_DIR, path)).mode & 0o077)).toEqual([]);
});

onPosix(
  "a full disk fails the job and new submissions clearly, and with room again nothing is lost",
  { tags: "slow" },
  async () => {
    const env = dataDir();
    // No file of this process can grow beyond some hundreds of kilobytes.
    const cramped = ["sh", "-c", 'ulimit -f 512 && exec "$@"', "sh", ...BUILT];
    const service = await forThisTest(startService({ ...env, TSX_DISABLE_CACHE: "1" }, cramped));
    const simulator = oracle.open();
    const request = (to = simulator) =>
      requestTo(to, { method: "noisy-chebtrunc", budget: 20_000 }, { batchSize: 500 });
    const { body: problem } = await service.http.post("/approximate").send(request()).expect(507);
    expect(problem).toMatchObject({ code: "storage-failed", detail: expect.stringContaining("DATA_DIR") });

    const bulky = requestTo(oracle.open({ holdAfter: 0 }), {}, { body: { x: "{x}", padding: "-".repeat(1e6) } });
    await service.http.post("/approximate").set("prefer", "respond-async").send(bulky).expect(507);
    await service.http.post("/approximate").send(SYNTHETIC).expect(200);
    expect(await service.stop()).toBe(0);

    const jobs = jobsAt(await forThisTest(startApp(env)));
    expect((await jobs.http.get("/jobs")).body.jobs).toMatchObject([{ status: "failed", error: problem }]);
    const resumed = await jobs.run({}, `${problem.instance}/resume`);
    expect(resumed).toEqual({ ...(await jobs.run(request(oracle.open()))), id: resumed.id });
    expect(simulator.repeats).toBeLessThanOrEqual(3);
  },
);

test("a journal with a torn end, as after a power cut, is used as far as it is whole", { tags: "slow" }, async () => {
  const env = { ...dataDir(), DRAIN_SECONDS: "0" };
  const app = await startApp(env);
  const simulator = oracle.open({ holdAfter: 10 });
  const id = await jobsAt(app).submit(requestTo(simulator, PAPER));
  await allLanesHeld(simulator);
  await app.close();
  await until(() => simulator.held.size === 0);
  appendFileSync(join(env.DATA_DIR, "journals", id), Buffer.alloc(1001));
  simulator.release();

  const jobs = jobsAt(await forThisTest(startApp(env)));
  const { result } = await jobs.ended(id);
  const refined = await jobs.run({ budget: 3000 }, `/jobs/${id}/resume`);
  expect(result).toEqual({ ...(await jobs.run(requestTo(oracle.open(), PAPER))), id });
  expect(refined.samplesUsed).toBe(simulator.samplesAnswered);
});

test("a store of another format, or a DATA_DIR that is no folder, stops the start", async () => {
  const env = dataDir();
  const root = open({ path: join(env.DATA_DIR, "jobs.mdb") });
  await root.openDB("meta", { encoding: "json" }).put("format", 4);
  await root.close();
  await expect(startApp(env)).rejects.toThrow(/DATA_DIR have format 4, and this release reads formats 1 to 3/);

  const { DATA_DIR } = dataDir();
  writeFileSync(DATA_DIR, "");
  await expect(startApp({ DATA_DIR })).rejects.toThrow(/Cannot keep jobs in DATA_DIR/);
});

test("no client hears of a job's end before it is on disk", { tags: "slow" }, async () => {
  const jobs = jobsAt(await forThisTest(startApp()));
  let finishSync = () => {};
  const sync = vi.spyOn(JournalFiles.prototype, "sync").mockReturnValue(new Promise((done) => (finishSync = done)));
  onTestFinished(() => finishSync());
  const waiting = jobs.run(requestTo(oracle.open(), PAPER));
  await until(() => sync.mock.calls.length > 0);
  const answers = [waiting, jobs.get(sync.mock.calls[0][0]), jobs.newest()];
  expect(await Promise.race([...answers, sleep(300, "unanswered")])).toBe("unanswered");
  finishSync();
  expect(await Promise.all(answers)).toMatchObject([PAPER, { status: "succeeded" }, { status: "succeeded" }]);
});

onPosix("every new folder, and that of a new journal, is synced", { tags: "slow" }, async () => {
  const { DATA_DIR } = dataDir();
  const handle = await openFile(import.meta.filename);
  await handle.close();
  const synced: number[] = [];
  vi.spyOn(Object.getPrototypeOf(handle) as FileHandle, "sync").mockImplementation(async function (this: FileHandle) {
    synced.push((await this.stat()).ino);
  });
  const jobs = jobsAt(await forThisTest(startApp({ DATA_DIR })));
  expect(synced.splice(0)).toEqual([DATA_DIR, join(DATA_DIR, "..")].map((path) => statSync(path).ino));
  await jobs.run(requestTo(oracle.open(), PAPER));
  expect(synced).toEqual([statSync(join(DATA_DIR, "journals")).ino]);
});

test("a resume that is refused because its journal cannot be synced leaves no job", { tags: "slow" }, async () => {
  const jobs = jobsAt(await forThisTest(startApp()));
  const { id } = await jobs.run(requestTo(oracle.open(), PAPER));
  vi.spyOn(JournalFiles.prototype, "sync").mockRejectedValue(new Error("EIO: i/o error, fdatasync"));
  await jobs.http.post(`/jobs/${id}/resume`).send({ budget: 3000 }).expect(507);
  expect((await jobs.newest()).id).toBe(id);
});
