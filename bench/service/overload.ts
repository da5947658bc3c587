// A minute of twice the load that the service can take, while 200 jobs wait on slow oracles.
import { setTimeout as sleep } from "node:timers/promises";
import { request } from "undici";
import { startCountingOracle } from "../../test/support/counting-oracle.ts";
import { jobsAt, PAPER, requestTo, SYNTHETIC } from "../../test/support/jobs.ts";
import { until } from "../../test/support/until.ts";
import { report } from "../figures.ts";
import { metric, startBuilt, times } from "./harness.ts";

const SECONDS = 60;
const WAITING_JOBS = 200;
const SMALL = JSON.stringify({ ...SYNTHETIC, ...PAPER });
const HEAVY = JSON.stringify({ ...SYNTHETIC, ...PAPER, budget: 3e6 });

const oracle = await startCountingOracle();
const service = await startBuilt({});

/** The status, or the error's code, and the milliseconds that it took. */
async function send(path: string, body?: string): Promise<{ status: string; ms: number }> {
  const start = performance.now();
  const status = await request(service.url + path, { method: body ? "POST" : "GET", body })
    .then((reply) => reply.body.arrayBuffer().then(() => String(reply.statusCode)))
    .catch((error) => String(error.code));
  return { status, ms: performance.now() - start };
}

/** Each request's time, from `lanes` clients that each wait for their answer and then for `pauseMs`. */
async function keepSending(
  seconds: number,
  lanes: number,
  path: string,
  body?: string,
  pauseMs = 0,
): Promise<number[]> {
  const end = performance.now() + 1000 * seconds;
  const durations: number[] = [];
  await times(lanes, async () => {
    while (performance.now() < end) {
      const { status, ms } = await send(path, body);
      if (status !== "200") throw new Error(`${path} answered ${status}`);
      durations.push(ms);
      if (pauseMs > 0) await sleep(pauseMs);
    }
  });
  return durations.sort((a, b) => a - b);
}

const at = (sorted: number[], share: number): number => sorted[Math.floor(share * (sorted.length - 1))];

await keepSending(3, 8, "/approximate", SMALL);
const alone = at(await keepSending(2, 1, "/approximate", SMALL), 0.5);
const slow = oracle.open({ delayMs: 5000 });
await times(WAITING_JOBS, () => jobsAt(service).submit(requestTo(slow, PAPER, { protocol: "point", concurrency: 1 })));
await until(() => slow.seeds.length >= WAITING_JOBS);
const beside = at(await keepSending(2, 1, "/approximate", SMALL), 0.5);
console.log(
  `a small request: ${alone.toFixed(2)} ms alone, ${beside.toFixed(2)} ms beside ${WAITING_JOBS} waiting jobs`,
);

await keepSending(2, 16, "/approximate", HEAVY);
const capacity = (await keepSending(5, 16, "/approximate", HEAVY)).length / 5;
console.log(`capacity: ${capacity.toFixed(0)} requests a second; offering twice that for ${SECONDS} s`);

/** Sends on a fixed schedule, whether or not the service keeps up. */
async function offerLoad(): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  const start = performance.now();
  const replies: Promise<unknown>[] = [];
  while (replies.length < 2 * capacity * SECONDS) {
    const early = start + (1000 * replies.length) / (2 * capacity) - performance.now();
    if (early > 0) await sleep(early);
    replies.push(
      send("/approximate", HEAVY).then(({ status }) => Object.assign(counts, { [status]: (counts[status] ?? 0) + 1 })),
    );
  }
  await Promise.all(replies);
  return counts;
}

const [counts, health, bytes] = await Promise.all([
  offerLoad(),
  keepSending(SECONDS, 1, "/healthz", undefined, 50),
  times(SECONDS, (second) => sleep(1000 * second).then(() => metric(service, "process_resident_memory_bytes"))),
]);
const running = await metric(service, "heterocheb_jobs_running");
await service.stop("SIGKILL");
oracle.close();

const peaks = [0, 1, 2].map(
  (third) => Math.max(...bytes.slice((third * SECONDS) / 3, ((third + 1) * SECONDS) / 3)) / 2 ** 20,
);
const isOrderly = Object.keys(counts).every((status) => ["200", "429", "503"].includes(status));
report(`statuses: ${JSON.stringify(counts)}`, "only 200, 429 and 503", isOrderly);
report(
  `/healthz: median ${at(health, 0.5).toFixed(1)} ms, 99th percentile ${at(health, 0.99).toFixed(1)} ms`,
  "99th percentile under 100 ms",
  at(health, 0.99) < 100,
);
report(
  `peak memory in each third: ${peaks.map(Math.round).join(", ")} MiB`,
  "the last within 10% of the second",
  peaks[2] <= 1.1 * peaks[1],
);
report(`jobs running throughout: ${running}`, `all ${WAITING_JOBS}`, running === WAITING_JOBS);
