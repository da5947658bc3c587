import { z } from "zod";
import type { Routes } from "../route.ts";

const OK = { status: "ok" } as const;
const probe = { tags: ["Operation"], security: [], response: { 200: z.object({ status: z.literal(OK.status) }) } };
const health = { ...probe, operationId: "health", summary: "Whether the process is alive" };
const readiness = { ...probe, operationId: "readiness", summary: "Whether it can reach its store and is not draining" };

export const healthRoutes: Routes = async (app, { jobs }) => {
  app.get("/healthz", { schema: health, logLevel: "warn" }, async () => OK);

  app.get("/readyz", { schema: readiness, logLevel: "warn" }, async () => {
    await jobs.store.check();
    return OK;
  });
};
