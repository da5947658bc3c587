// What a thousand waiting jobs cost a small request, and how fast samples are asked and told, on each back end.
import { request } from "undici";
import { askTellRequest, workerOn } from "../../test/support/ask-tell.ts";
import { BACKENDS } from "../../test/support/backends.ts";
import { jobsAt, PAPER, SYNTHETIC } from "../../test/support/jobs.ts";
import type { TestService } from "../../test/support/service.ts";
import { report } from "../figures.ts";
import { metric, startBuilt, times } from "./harness.ts";

const WAITING_JOBS = 1000;
const SUBMITTERS = 10;
const REQUESTS = 400;
const BUDGET = 1_000_000;
const SMALL = JSON.stringify({ ...SYNTHETIC, ...PAPER });

async function timeSmallRequest({ url }: TestService): Promise<number> {
  const start = performance.now();
  const { statusCode, body } = await request(`${url}/approximate`, { method: "POST", body: SMALL });
  await body.arrayBuffer();
  if (statusCode !== 200) throw new Error(`a small request answered ${statusCode}`);
  return performance.now() - start;
}

/** Of the later half, by when both services are warm. */
const median = (ms: number[]): number => ms.slice(REQUESTS / 2).sort((a, b) => a - b)[REQUESTS / 4];

for (const { name, skip, open } of BACKENDS) {
  console.log(`ask and tell on ${name}`);
  if (skip) continue;
  const backends = await times(2, open);
  const [idle, loaded] = await times(2, (i) => startBuilt(backends[i].env));
  const jobs = jobsAt(loaded);

  await times(SUBMITTERS, async () => {
    for (let i = 0; i < WAITING_JOBS / SUBMITTERS; i++) await workerOn(jobs, await jobs.submit(askTellRequest())).ask();
  });
  // In turns, so that the machine's other load falls on both alike.
  const [alone, beside]: number[][] = [[], []];
  for (let i = 0; i < REQUESTS; i++) {
    alone.push(await timeSmallRequest(idle));
    beside.push(await timeSmallRequest(loaded));
  }
  const ratio = median(beside) / median(alone);
  const running = await metric(loaded, "heterocheb_jobs_running");
  report(
    `  a small request beside ${WAITING_JOBS} waiting jobs: ${ratio.toFixed(2)} times its ${median(alone).toFixed(2)} ms alone`,
    "at most 1.1 times",
    ratio <= 1.1,
  );
  report(`  slots that they hold: ${running}`, "none", running === 0);

  const start = performance.now();
  const id = await jobs.submit(askTellRequest({ budget: BUDGET }));
  const taken = await workerOn(jobs, id).finish(10_000);
  const rate = (1000 * taken.length) / (performance.now() - start);
  report(
    `  samples a second, 10,000 a call and fits included: ${Math.round(rate)}`,
    "at least 20,000",
    rate >= 20_000 && (await jobs.get(id)).status === "succeeded",
  );

  await Promise.all([idle, loaded].map((service) => service.stop()));
  await Promise.all(backends.map((backend) => backend.close()));
}
