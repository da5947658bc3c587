import type { FastifyReply } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import type { Services } from "./services.ts";

/**
 * A file of routes. Each is a plugin with a scope of its own, so it may replace the body parsers. Request schemas
 * validate; response schemas only document, and problem responses are added to them.
 */
export type Routes = FastifyPluginAsyncZod<Services>;

/**
 * Aborts if the client goes before it has its answer, or with `also`.
 * (Fastify's `request.signal` aborts as soon as the body is read.)
 */
export function clientLeft({ raw }: FastifyReply, also?: AbortSignal): AbortSignal {
  if (raw.destroyed || also?.aborted) return AbortSignal.abort();
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  also?.addEventListener("abort", abort);
  raw.once("close", () => {
    also?.removeEventListener("abort", abort);
    if (!raw.writableFinished) abort();
  });
  return controller.signal;
}

/** Sends text that is JSON already. */
export function sendJson(reply: FastifyReply, json: string): FastifyReply {
  return reply.type("application/json; charset=utf-8").send(json);
}
