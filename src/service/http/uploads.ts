import type { IncomingMessage } from "node:http";
import { finished, Readable } from "node:stream";
import type { preParsingAsyncHookHandler } from "fastify";
import { Failure } from "../../failure.ts";
import { TransportFailure } from "./problems.ts";

const LIMITS = {
  /** Bodies up to this size are always admitted. */
  smallBytes: 2 ** 20,
  totalBytes: 512 * 2 ** 20,
  /** The longest silence within a body. */
  stallMs: 30_000,
};

/**
 * A hook that bounds the memory of large bodies together, since each is held while it waits for a thread. A body
 * counts for the bytes that have come, from then until it is answered or given up.
 */
export function limitUploads({ smallBytes, totalBytes, stallMs } = LIMITS): preParsingAsyncHookHandler {
  let heldByAll = 0;
  const busy = (): Failure =>
    new Failure("busy", "Too many large bodies are waiting for a worker already. Try again soon.");

  return async ({ raw, routeOptions: { bodyLimit } }, reply, payload) => {
    const declared = Number(raw.headers["content-length"] ?? 0);
    if (!hasBody(raw) || declared > bodyLimit) return payload;
    if (declared > smallBytes && heldByAll + declared > totalBytes) throw busy();

    let held = 0;
    const hold = (bytes: number): void => {
      heldByAll += bytes - held;
      held = bytes;
    };
    const release = (): void => {
      hold(0);
      raw.socket.off("close", release);
    };
    reply.raw.once("close", release);

    const admit = (received: number): void => {
      if (received > bodyLimit) throw Object.assign(new Error("The body is too large."), { statusCode: 413 });
      if (received <= smallBytes) return;
      // A pipelined request's response does not close with its socket.
      if (held === 0) raw.socket.once("close", release);
      hold(received);
      if (heldByAll > totalBytes) throw busy();
    };
    return watched(raw, stallMs, admit, release);
  };
}

export function hasBody({ headers }: IncomingMessage): boolean {
  return Number(headers["content-length"]) > 0 || "transfer-encoding" in headers;
}

/**
 * The body as a stream that fails if it stalls, or if `admit` throws at its length so far. Unlike a pipeline, it then
 * leaves the socket open for the answer. It starts only when it is read, which the body of a GET never is.
 */
function watched(
  raw: IncomingMessage,
  stallMs: number,
  admit: (received: number) => void,
  onFailure: () => void,
): Readable {
  let received = 0;
  let silence: NodeJS.Timeout | undefined;

  function start(): void {
    silence = setTimeout(() => end(stalled(received, stallMs)), stallMs);
    finished(raw.on("data", take), end);
  }
  function take(chunk: Buffer): void {
    silence?.refresh();
    received += chunk.length;
    try {
      admit(received);
      body.push(chunk);
    } catch (error) {
      end(error as Error);
    }
  }
  function end(error?: Error | null): void {
    clearTimeout(silence);
    raw.off("data", take);
    if (!error) return void body.push(null);
    onFailure();
    body.destroy(error);
  }

  const body = new Readable({ read: () => silence ?? start() });
  return body;
}

function stalled(received: number, stallMs: number): Failure {
  const detail = `The body stopped for ${stallMs / 1000} s after ${received} bytes. Check its Content-Length, and send it again.`;
  return new TransportFailure(408, "invalid-request", detail);
}
