// What an instance, a job and an oracle call each cost Redis, by its own counters.
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { PREFIX } from "../../src/service/jobs/redis/scripts.ts";
import { startCountingOracle } from "../../test/support/counting-oracle.ts";
import { jobsAt, PAPER, requestTo } from "../../test/support/jobs.ts";
import { startRedis } from "../../test/support/redis.ts";
import { until } from "../../test/support/until.ts";
import { startBuilt, times } from "./harness.ts";

const CALLS = 20_000;
const JOBS = 200;
const QUIET_SECONDS = 10;

const oracle = await startCountingOracle();
const redis = await startRedis();
const client = new Redis(redis.url);
await client.config("SET", "auto-aof-rewrite-percentage", 0);

async function readCounters(): Promise<Record<string, number>> {
  const info = await client.info();
  const read = (name: string): number => Number(new RegExp(`^${name}:(.*)`, "m").exec(info)?.[1]);
  return {
    "µs of CPU": 1e6 * (read("used_cpu_sys") + read("used_cpu_user")),
    commands: read("total_commands_processed"),
    "bytes of AOF": read("aof_current_size"),
  };
}

const costs: Record<string, Record<string, number>> = {};

async function measure<T>(name: string, units: number, work: () => Promise<T>): Promise<T> {
  const before = await readCounters();
  const outcome = await work();
  const after = Object.entries(await readCounters());
  costs[name] = Object.fromEntries(
    after.map(([key, value]) => [key, Number(((value - before[key]) / units).toPrecision(3))]),
  );
  return outcome;
}

const rest = (): Promise<void> => sleep(1000 * QUIET_SECONDS);
await measure("Redis alone, a second", QUIET_SECONDS, rest);
const service = await startBuilt({ REDIS_URL: redis.url });
const jobs = jobsAt(service);
await sleep(1000);
await measure("with an idle instance, a second", QUIET_SECONDS, rest);
const connections =
  String(await client.client("LIST"))
    .trim()
    .split("\n").length - 1;

const oneCall = requestTo(oracle.open(), { method: "noisy-chebtrunc", budget: 16 });
await measure("a job of one call", JOBS, async () => {
  for (let i = 0; i < JOBS; i++) await jobs.run(oneCall);
});

const points = requestTo(
  oracle.open(),
  { method: "equal-repeats", budget: CALLS, nodes: 100 },
  { protocol: "point", concurrency: 4 },
);
const start = performance.now();
const pointJob = await measure("a call of one sample", CALLS, () => jobs.run(points));
const callsPerSecond = (1000 * CALLS) / (performance.now() - start);
const batchJob = await jobs.run(requestTo(oracle.open(), { budget: 1e6 }, { batchSize: 1000 }));

const held = oracle.open({ holdAfter: 0 });
await times(JOBS, () => jobs.submit(requestTo(held, PAPER, { concurrency: 1 })));
await until(() => held.held.size === JOBS);
await measure("a job that waits on its oracle, a second", JOBS * QUIET_SECONDS, rest);

console.table(costs);
console.log(`connections of an instance: ${connections}`);
console.log(
  `calls a second of one job, four at a time, on an oracle that answers at once: ${callsPerSecond.toFixed(0)}`,
);
for (const [name, { id }] of Object.entries({
  [`${CALLS} point calls`]: pointJob,
  "1e6 samples in batches of 1,000, adaptive": batchJob,
})) {
  const [journal, record] = await Promise.all([
    client.strlen(`${PREFIX}journal:${id}`),
    client.memory("USAGE", `${PREFIX}job:${id}`),
  ]);
  console.log(`${name}: ${journal} bytes of journal, ${record} of record and result`);
}

await service.stop("SIGKILL");
client.disconnect();
await redis.close();
oracle.close();
