import { Pool } from "undici";
import { Failure } from "../../../failure.ts";
import { untilAborted } from "../../until-aborted.ts";
import { connectionFault, statusFault, timeoutFault } from "../diagnose.ts";
import { Fault } from "../fault.ts";
import { type AddressPolicy, checkLiteralAddress, guardedLookup } from "../guard/address-guard.ts";
import type { HttpSpec } from "../spec.ts";
import { Connector } from "./connector.ts";
import { readStart, readText } from "./reply-body.ts";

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

/** Kept-alive connections to one oracle, at addresses that the policy permits. No redirect or proxy is followed. */
export class Connection {
  private readonly pool: Pool;
  private readonly connector: Connector;
  private readonly spec: HttpSpec;
  private readonly headers: Record<"GET" | "POST", Record<string, string>>;

  constructor(spec: HttpSpec, headers: Record<string, string>, policy: AddressPolicy) {
    const { url, concurrency, timeoutMs } = spec;
    // A socket skips the lookup for an IP literal.
    checkLiteralAddress(url, policy);
    const target = new URL(url);
    this.connector = new Connector(guardedLookup(target, policy), timeoutMs);
    this.pool = new Pool(target.origin, {
      connections: concurrency,
      connect: this.connector.connect,
      // These two measure only silence. The deadline in `send` covers the whole call.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    this.spec = spec;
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
    const expire = (): void => attempt.abort(timeoutFault(this.spec, this.connector.hasConnected));
    const deadline = setTimeout(expire, this.spec.timeoutMs);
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
    this.connector.close();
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
      const said = await readStart(reply, ERROR_REPLY_BYTES, REPLY_BYTES.base);
      throw statusFault(reply.statusCode, reply.headers, said, this.spec);
    }
    return readText(reply, REPLY_BYTES.base + REPLY_BYTES.perNumber * numbers);
  }
}
