import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import type { FastifyReply, FastifyRequest } from "fastify";
import { hasBody } from "./uploads.ts";

export const LINGER_MS = 5000;

/**
 * An `onSend` hook for answers that overtake their request's body, such as a 413. Closing a socket with unread data
 * resets it, and a client that is still sending then loses the answer (RFC 9112, section 9.6). So all of the answer
 * goes out at once, but it ends only when the rest of the body has been read and dropped, or after a while.
 */
export async function lingerForBody({ raw }: FastifyRequest, reply: FastifyReply, answer: unknown): Promise<unknown> {
  if (!hasBody(raw) || raw.complete || typeof answer !== "string") return answer;

  async function* answerThenWait(): AsyncGenerator<unknown> {
    yield answer;
    await finished(raw.resume(), { signal: AbortSignal.timeout(LINGER_MS) }).catch(() => {});
  }
  reply.header("content-length", Buffer.byteLength(answer));
  return Readable.from(answerThenWait());
}
