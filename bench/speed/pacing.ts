import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { jobsAt } from "../../test/support/jobs.ts";
import { atMost, timeOf } from "../figures.ts";
import { startBuilt } from "../service/harness.ts";

const SAMPLE_MS = 20;
const CONCURRENCY = 4;

/** A slow oracle with a short deadline and no `batchSize`, against lanes that are never idle. */
export async function measurePacing(): Promise<void> {
  let [sampleMs, taken, used] = [0, 0, 0];
  const server = createServer(async (request, response) => {
    const { x } = (await json(request)) as { x: number[] };
    taken += x.length;
    await sleep(sampleMs * x.length);
    response.end(JSON.stringify(x.map((at) => Math.sin(3 * at) + Math.random())));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const service = await startBuilt({});
  const run = async (): Promise<void> => {
    const oracle = { type: "http", url, timeoutMs: 1000, concurrency: CONCURRENCY };
    used = (await jobsAt(service).run({ oracle, budget: 800 })).samplesUsed;
  };

  // A first run starts the service's threads.
  await run();
  [sampleMs, taken] = [SAMPLE_MS, 0];
  const milliseconds = await timeOf(run, 1);
  atMost("samples wasted", taken - used, 0);
  atMost("20 ms a sample / the least possible", milliseconds / ((used * SAMPLE_MS) / CONCURRENCY), 1.3);
  await service.stop();
  server.close();
}
