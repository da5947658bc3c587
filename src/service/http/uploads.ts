import type { FastifyReply, FastifyRequest } from "fastify";
import { Failure } from "../../failure.ts";

const LARGE_BYTES = 2 ** 20;
const MAX_HELD_BYTES = 512 * 2 ** 20;

/** A hook that bounds the memory of large bodies together, since each is held while it waits for a thread. */
export function limitUploads(): (request: FastifyRequest, reply: FastifyReply) => Promise<void> {
  let held = 0;
  return async ({ headers, routeOptions }, { raw }) => {
    const bytes = Number(headers["content-length"] ?? 0);
    if (bytes < LARGE_BYTES || bytes > routeOptions.bodyLimit) return;
    if (held + bytes > MAX_HELD_BYTES)
      throw new Failure("busy", "Too many large bodies are waiting for a worker already. Try again soon.");
    held += bytes;
    raw.once("close", () => {
      held -= bytes;
    });
  };
}
