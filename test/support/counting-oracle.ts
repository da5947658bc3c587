import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "../../src/math/statistics/random.ts";

/** One simulator of the server: it follows its seed, counts what it is asked, and can be held up or broken. */
export class Simulator {
  readonly url: string;
  /** The seed of each call received, repeats included. */
  readonly seeds: number[] = [];
  headers: IncomingHttpHeaders = {};
  samplesAnswered = 0;
  /** Calls that wait for `release`, and whose client still waits too. */
  readonly held = new Set<() => void>();
  f = Math.exp;
  /** With this many outputs, each y is an array. */
  outputs?: number;
  delayMs = 0;
  holdAfter = Number.POSITIVE_INFINITY;
  /** Told how many calls have come; a status other than 200 is sent instead of the samples. */
  status = (_calls: number) => 200;

  constructor(url: string) {
    this.url = url;
  }

  get repeats() {
    return this.seeds.length - new Set(this.seeds).size;
  }

  /** Answers the held calls, and holds none until `more` further calls have come. */
  release(more = Number.POSITIVE_INFINITY) {
    this.holdAfter = this.seeds.length + more;
    for (const answer of this.held) answer();
  }
}

/** A loopback server of simulators of exp(x) with noise that grows in x. They speak `batch` and `point`. */
export async function startCountingOracle() {
  const simulators: Simulator[] = [];
  const server = createServer(async (request, response) => {
    const simulator = simulators[Number.parseInt(String(request.url).slice(1), 10)];
    const call = (await json(request).catch(() => undefined)) as { x: number | number[]; seed: number } | undefined;
    if (!call) return;
    const calls = simulator.seeds.push(call.seed);
    simulator.headers = request.headers;
    if (calls > simulator.holdAfter)
      await new Promise<void>((answer) => {
        simulator.held.add(answer);
        response.once("close", () => simulator.held.delete(answer));
      });
    if (simulator.delayMs > 0) await sleep(simulator.delayMs);

    const status = simulator.status(calls);
    if (status !== 200) return void response.writeHead(status).end("out of order");
    const random = new Random(call.seed);
    const sample = (x: number) => simulator.f(x) + 0.1 * (1.5 + x) * random.normal();
    const { outputs } = simulator;
    const y = [call.x]
      .flat()
      .map((x) => (outputs ? Array.from({ length: outputs }, (_, k) => sample(x / (k + 1))) : sample(x)));
    simulator.samplesAnswered += y.length;
    response.end(JSON.stringify({ y }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    open(behaviour: Partial<Pick<Simulator, "f" | "outputs" | "delayMs" | "holdAfter" | "status">> = {}) {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${simulators.length}`;
      const simulator = Object.assign(new Simulator(url), behaviour);
      simulators.push(simulator);
      return simulator;
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
