import { z } from "zod";
import { LANES } from "../../pool/job-threads.ts";
import type { Routes } from "../route.ts";

const schema = {
  operationId: "metrics",
  summary: "Metrics for Prometheus",
  tags: ["Operation"],
  response: { 200: { description: "The metrics.", content: { "text/plain": { schema: z.string() } } } },
};

export const metricsRoutes: Routes = async (app, { metrics: { registry, queueDepth }, pool, jobs }) => {
  app.get("/metrics", { schema, logLevel: "warn" }, async (_, reply) => {
    queueDepth.set({ queue: "requests" }, pool.queued);
    for (const lane of LANES)
      queueDepth.set({ queue: `${lane}-jobs` }, await jobs.queue.waiting(lane).catch(() => Number.NaN));
    return reply.type(registry.contentType).send(await registry.metrics());
  });
};
