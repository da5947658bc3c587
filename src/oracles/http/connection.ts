import { type Dispatcher, Pool } from "undici";
import { Failure } from "../../failure.ts";
import { untilAborted } from "../until-aborted.ts";
import { type AddressPolicy, checkLiteralAddress, guardedLookup } from "./address-guard.ts";
import { connectionFault, statusFault, timeoutFault } from "./diagnose.ts";
import { Fault } from "./fault.ts";
import type { HttpSpec } from "./spec.ts";

export interface Message {
  /** With the query. */
  path: string;
  /** Posted as JSON; without it, the request is a GET. */
  body?: unknown;
  /** How many numbers the reply should hold, which sets its size cap. */
  numbers: number;
}

const REPLY_BYTES = { base: 4 * 2 ** 20, perNumber: 100 };
const ERROR_REPLY_BYTES = 16_384;

/** Kept-alive connections to one oracle, at addresses that the policy permits. Redirects are never followed. */
export class Connection {
  private readonly pool: Pool;
  private readonly timeoutMs: number;
  private readonly headers: Record<"GET" | "POST", Record<string, string>>;

  constructor({ url, concurrency, timeoutMs }: HttpSpec, headers: Record<string, string>, policy: AddressPolicy) {
    // A socket skips the lookup for an IP literal.
    checkLiteralAddress(url, policy);
    const target = new URL(url);
    this.pool = new Pool(target.origin, {
      connections: concurrency,
      connect: { lookup: guardedLookup(target, policy) },
      autoSelectFamily: true,
      // These two measure only silence. The deadline in `send` covers the whole call.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    this.timeoutMs = timeoutMs;
    const common = { accept: "application/json, */*;q=0.5", "user-agent": "heterocheb" };
    this.headers = {
      GET: { ...common, "cache-control": "no-cache", ...headers },
      POST: { ...common, "content-type": "application/json", ...headers },
    };
  }

  /** One attempt: the text of a successful reply, or a `Fault`. */
  async send(message: Message, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    const attempt = new AbortController();
    const abort = (): void => attempt.abort(signal.reason);
    const deadline = setTimeout(() => attempt.abort(timeoutFault(this.timeoutMs)), this.timeoutMs);
    signal.addEventListener("abort", abort);
    try {
      // undici notices an abort only once it has connected.
      return await untilAborted(this.exchange(message, attempt.signal), attempt.signal);
    } catch (error) {
      signal.throwIfAborted();
      throw error instanceof Fault || error instanceof Failure ? error : connectionFault(error);
    } finally {
      clearTimeout(deadline);
      signal.removeEventListener("abort", abort);
    }
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private async exchange({ path, body, numbers }: Message, signal: AbortSignal): Promise<string> {
    const method = body === undefined ? "GET" : "POST";
    const reply = await this.pool.request({
      method,
      path,
      headers: this.headers[method],
      body: JSON.stringify(body),
      signal,
    });
    if (reply.statusCode >= 300) {
      const said = await readUpTo(reply, ERROR_REPLY_BYTES).catch(() => "");
      throw statusFault(reply.statusCode, reply.headers["retry-after"], String(said));
    }
    const cap = REPLY_BYTES.base + REPLY_BYTES.perNumber * numbers;
    const bytes = await readUpTo(reply, cap);
    if (bytes.length > cap)
      throw new Fault(`sent a reply larger than the cap of ${cap} bytes`, "Have it send only the samples");
    return bytes.toString();
  }
}

/** The body, or its start if it passes `limit` bytes; leaving the loop then drops the connection. */
async function readUpTo({ body }: Dispatcher.ResponseData, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) break;
  }
  return Buffer.concat(chunks, size);
}
