import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import supertest from "supertest";
import type { Simulator } from "./counting-oracle.ts";
import { until } from "./until.ts";

export const CONCURRENCY = 3;
export const BATCH_SIZE = 50;

/** Its first round has four calls and its second about thirty, so a hold after ten falls in mid-round. */
export const PAPER = { method: "hetero-chebtrunc" };
export const SYNTHETIC = { oracle: { type: "synthetic", preset: "runge-half" }, budget: 10_000, seed: 3 };

/** A seeded request of about forty calls. */
export function requestTo({ url }: Pick<Simulator, "url">, fields: object = {}, oracle: object = {}) {
  return {
    oracle: { type: "http", url, concurrency: CONCURRENCY, batchSize: BATCH_SIZE, retries: 0, ...oracle },
    budget: 2000,
    seed: 7,
    ...fields,
  };
}

/** A result apart from the job that holds it. */
export function withoutId({ id: _, ...result }: { id: string }) {
  return result;
}

/** The job routes of a service, as a client with this API key uses them. */
export function jobsAt({ url }: { url: string }, key?: string) {
  const headers: Record<string, string> = key ? { authorization: `Bearer ${key}` } : {};
  const http = supertest.agent(url).set(headers);
  const get = async (id: string) => (await http.get(`/jobs/${id}`).expect(200)).body;
  return {
    http,
    get,
    async submit(request: object, path = "/approximate"): Promise<string> {
      return (await http.post(path).set("prefer", "respond-async").send(request).expect(202)).body.id;
    },
    async run(request: object, path = "/approximate") {
      return (await http.post(path).send(request).expect(200)).body;
    },
    /** Starts a synchronous request, and gives the function with which its client leaves. */
    runAndLeave(request: object, more: Record<string, string> = {}) {
      const leaving = new AbortController();
      const options = { method: "POST", body: JSON.stringify(request), headers: { ...headers, ...more } };
      fetch(`${url}/approximate`, { ...options, signal: leaving.signal }).catch(() => {});
      return () => leaving.abort();
    },
    async newest() {
      return (await http.get("/jobs?limit=1").expect(200)).body.jobs[0];
    },
    ended(id: string, timeoutMs?: number) {
      return until(async () => {
        const job = await get(id);
        return job.endedAt && job;
      }, timeoutMs);
    },
    /** Resolves once the stream is open. */
    async events(id: string) {
      const { body } = await fetch(`${url}/jobs/${id}/events`, { headers });
      const lines = createInterface({ input: Readable.fromWeb(body as never) })[Symbol.asyncIterator]();
      return parseEvents(lines);
    },
  };
}

export type JobsClient = ReturnType<typeof jobsAt>;

async function* parseEvents(lines: AsyncIterable<string>) {
  let name = "";
  for await (const line of lines)
    if (line.startsWith("event: ")) name = line.slice("event: ".length);
    else if (line.startsWith("data: ")) yield { name, data: JSON.parse(line.slice("data: ".length)) };
}

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Waits until every lane of the run is held up at the simulator: all calls before are then journalled. */
export function allLanesHeld(simulator: Simulator) {
  return until(() => simulator.held.size === CONCURRENCY);
}
