import { z } from "zod";
import type { Routes } from "../route.ts";

const options = (operationId: string, summary: string) => ({
  logLevel: "warn" as const,
  schema: { operationId, summary, tags: ["Operation"], response: { 200: z.object({ status: z.literal("ok") }) } },
});

export const healthRoutes: Routes = async (app) => {
  app.get("/healthz", options("health", "Whether the process is alive"), async () => ({ status: "ok" as const }));
  app.get("/readyz", options("readiness", "Whether it can take work"), async () => ({ status: "ok" as const }));
};
