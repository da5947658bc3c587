import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "../../src/math/statistics/random.ts";
import type { TestService } from "../../test/support/service.ts";
import { atMost, timeOf } from "../figures.ts";
import { startBuilt, times } from "../service/harness.ts";

const SYNTHETIC = { type: "synthetic", preset: "runge-half" };

async function post(url: string, body: object): Promise<{ samplesUsed: number }> {
  const reply = await fetch(url, { method: "POST", body: JSON.stringify(body) });
  if (!reply.ok) throw new Error(await reply.text());
  return (await reply.json()) as { samplesUsed: number };
}

const runOn = ({ url }: TestService, oracle: object, budget: number): Promise<{ samplesUsed: number }> =>
  post(`${url}/approximate`, { oracle, budget, method: "hetero-chebtrunc" });

/** The paper's method through the built service, against the least that any program would have to do. */
export async function measureService(): Promise<void> {
  const service = await startBuilt({});
  await againstBareLoop(service);
  await againstBareClient(service);
  await service.stop();
  if (process.platform === "linux")
    atMost("peak memory, budget 1e9 / 1e6", (await peakMemory(1e9)) / (await peakMemory(1e6)), 1.5);
}

async function againstBareLoop(service: TestService): Promise<void> {
  const random = new Random(1);
  const bareLoop = (): number => {
    let total = 0;
    for (let i = 0; i < 1e6; i++) total += random.normal();
    return total;
  };
  const run = (budget: number, repeats: number): Promise<number> =>
    timeOf(() => runOn(service, SYNTHETIC, budget), repeats);
  await run(1e6, 40);
  const million = await run(1e6, 41);
  const ratio = million / (await timeOf(bareLoop, 41));
  console.log(
    `a million samples over HTTP: ${million.toFixed(1)} ms, ${ratio.toFixed(1)} times a bare loop of normal numbers`,
  );
  atMost("1e8 samples / 1e7 samples", (await run(1e8, 3)) / (await run(1e7, 5)), 13);
}

async function againstBareClient(service: TestService): Promise<void> {
  const server = createServer(async (request, response) => {
    const { x } = (await json(request)) as { x: number | number[] };
    if (typeof x === "number") await sleep(20);
    response.end(JSON.stringify([x].flat().map((at) => at * Math.random())));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const overhead = async (
    protocol: string,
    concurrency: number,
    budget: number,
    x: number | number[],
  ): Promise<number> => {
    const run = (): Promise<{ samplesUsed: number }> =>
      runOn(service, { type: "http", url, protocol, concurrency }, budget);
    const callsPerLane = (await run()).samplesUsed / [x].flat().length / concurrency;
    const lane = async (): Promise<void> => {
      for (let call = 0; call < Math.round(callsPerLane); call++) await post(url, { x });
    };
    return (await timeOf(run, 3)) / (await timeOf(() => times(concurrency, lane), 3));
  };
  atMost(
    "batch oracle / bare client",
    await overhead(
      "batch",
      4,
      3e5,
      Array.from({ length: 1000 }, (_, i) => Math.sin(i)),
    ),
    1.3,
  );
  atMost("20 ms point oracle / bare client", await overhead("point", 8, 600, 0.5), 1.15);
  server.close();
  server.closeAllConnections();
}

/** The most kilobytes that a fresh service holds during one run by each of two methods. */
async function peakMemory(budget: number): Promise<number> {
  const service = await startBuilt({});
  await runOn(service, SYNTHETIC, budget);
  await post(`${service.url}/approximate`, { oracle: SYNTHETIC, budget });
  const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${service.pid}/status`, "utf8"))?.[1]);
  await service.stop();
  return peak;
}
