import type { FastifyReply } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import type { Pool } from "../pool/pool.ts";
import type { Settings } from "../settings.ts";

export interface Services {
  settings: Settings;
  pool: Pool;
}

/**
 * A file of routes. Each is a plugin with a scope of its own, so it may replace the body parsers. Request schemas
 * validate; response schemas only document, and problem responses are added to them.
 */
export type Routes = FastifyPluginAsyncZod<Services>;

/** Aborts if the client goes before it has its answer. (Fastify's `request.signal` aborts once the body is read.) */
export function clientLeft({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  else raw.once("close", () => raw.writableFinished || controller.abort());
  return controller.signal;
}
