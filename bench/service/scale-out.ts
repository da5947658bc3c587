// The same jobs on one instance and on two, where each instance's job slots are the limit.
import { startCountingOracle } from "../../test/support/counting-oracle.ts";
import { collect, jobsAt, PAPER, requestTo } from "../../test/support/jobs.ts";
import { startRedis } from "../../test/support/redis.ts";
import { report } from "../figures.ts";
import { startBuilt, times } from "./harness.ts";

const JOBS = 32;
const JOB_SLOTS = "4";

const oracle = await startCountingOracle();

async function secondsOn(instances: number): Promise<number> {
  const redis = await startRedis();
  const services = await times(instances, () => startBuilt({ REDIS_URL: redis.url, JOB_SLOTS, WORKERS: "1" }));
  const jobs = jobsAt(services[0]);
  // A process's first calls wait for its code to be compiled, which says nothing about scaling.
  await times(JOBS, () => jobs.run(requestTo(oracle.open(), PAPER)));
  const start = performance.now();
  await times(JOBS, async (seed) => {
    const id = await jobs.submit(requestTo(oracle.open({ delayMs: 200 }), { ...PAPER, seed }));
    const end = (await collect(await jobs.events(id))).at(-1);
    if (end?.data.status !== "succeeded") throw new Error(`a job did not succeed: ${JSON.stringify(end)}`);
  });
  const seconds = (performance.now() - start) / 1000;
  await Promise.all(services.map((service) => service.stop()));
  await redis.close();
  return seconds;
}

const [one, two] = [await secondsOn(1), await secondsOn(2)];
oracle.close();
console.log(`${JOBS} jobs, ${JOB_SLOTS} slots an instance: ${one.toFixed(1)} s on one, ${two.toFixed(1)} s on two`);
report(`speed-up: ${(one / two).toFixed(2)}`, "at least 1.8", one / two >= 1.8);
