import { Readable } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { Failure } from "../../../failure.ts";
import type { JobStore } from "../../jobs/backend.ts";
import { isActive, samplesTaken } from "../../jobs/job.ts";
import { watch } from "../../jobs/watch.ts";
import { jobAsJson, jobParams, progressOf } from "../job-view.ts";
import { clientLeft, type Routes } from "../route.ts";

const PROGRESS_MS = 200;
/** Proxies drop a connection that stays silent for a minute. */
const HEARTBEAT_MS = 15_000;

const HEADERS = { "content-type": "text/event-stream", "cache-control": "no-store", "x-accel-buffering": "no" };

const schema = {
  operationId: "getJobEvents",
  summary: "Follow a job as server-sent events",
  description:
    "`progress` has the job's id, status and progress; `estimate` the approximation so far; and `end`, the last, the " +
    "whole job. A stream opens with the present state, so a client that reconnects misses nothing that still holds.",
  tags: ["Jobs"],
  params: jobParams,
  response: {
    200: { description: "The events.", content: { "text/event-stream": { schema: z.string() } } },
    204: z.undefined().describe("`Last-Event-ID` shows that the client has seen the end."),
  },
};

export const eventRoutes: Routes = async (app, { jobs, shutdown }) => {
  const options = { schema, exposeHeadRoute: false, errorHandler: askToReconnect };
  app.get("/jobs/:id/events", options, async ({ owner, params, headers }, reply) => {
    const job = await jobs.find(owner, params.id);
    // An EventSource reconnects whenever a stream closes, until it gets a 204.
    if (headers["last-event-id"] === "end" && !isActive(job)) return reply.code(204).send();
    const events = eventsOf(job.id, jobs.store, clientLeft(reply, shutdown.begun));
    return reply.headers(HEADERS).send(Readable.from(events, { highWaterMark: 1 }) as never);
  });
};

/** An EventSource gives up for good on any status but 200, so it hears "not now" as a stream that ends at once. */
function askToReconnect(error: Error, { headers }: FastifyRequest, reply: FastifyReply): void {
  const willPass = error instanceof Failure && ["busy", "rate-limited"].includes(error.code);
  if (!willPass || !headers.accept?.includes(HEADERS["content-type"])) throw error;
  const seconds = Number(reply.getHeader("retry-after") ?? 1);
  reply
    .code(200)
    .headers(HEADERS)
    .send(`retry: ${1000 * seconds}\n\n`);
}

/** Each event is read when the client is ready for it, so a slow client skips some and nothing piles up. */
async function* eventsOf(id: string, store: JobStore, signal: AbortSignal): AsyncGenerator<string> {
  let lastProgress = "";
  let lastEstimate: number | undefined;
  let lastSentAt = Date.now();
  const event = (name: string, eventId: string | number, json: string): string => {
    lastSentAt = Date.now();
    return `event: ${name}\nid: ${eventId}\ndata: ${json}\n\n`;
  };

  for await (const job of watch(store, id, signal, PROGRESS_MS)) {
    const progress = JSON.stringify(progressOf(job));
    if (progress !== lastProgress) yield event("progress", samplesTaken(job), progress);
    lastProgress = progress;

    const estimate = job.estimatedAt !== lastEstimate && (await store.output(id));
    if (estimate) yield event("estimate", samplesTaken(job), estimate);
    lastEstimate = job.estimatedAt;

    if (!isActive(job)) return yield event("end", "end", await jobAsJson(job, store));
    if (Date.now() - lastSentAt > HEARTBEAT_MS) {
      lastSentAt = Date.now();
      yield ":\n\n";
    }
  }
}
