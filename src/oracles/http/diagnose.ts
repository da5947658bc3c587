import { STATUS_CODES } from "node:http";
import { Fault } from "./fault.ts";

const AUTHENTICATE = "Put its credentials in `headers`";
const STATUS_REMEDIES: Partial<Record<number, string>> = {
  401: AUTHENTICATE,
  403: AUTHENTICATE,
  404: "Check the path in `url`",
  405: "Calls are POSTs; for a GET, put {x} in `url`",
  408: "Lower `batchSize`, or raise `retries`",
  413: "Lower `batchSize`",
  429: "Lower `concurrency`, or raise `retries`",
};

export function statusFault(status: number, retryAfter: string | string[] | undefined, said: string): Fault {
  return new Fault(`answered ${status} ${STATUS_CODES[status] ?? ""}`.trim(), remedyFor(status), {
    outcome: "error-status",
    isTransient: status === 408 || status === 429 || status >= 500,
    retryAfterMs: typeof retryAfter === "string" ? delayOf(retryAfter) : undefined,
    said,
  });
}

function remedyFor(status: number): string {
  if (status < 400) return "Redirects are not followed; set `url` to the final address";
  if (status >= 500)
    return "See the oracle's log. It may answer null where it has no value; for outages, raise `retries`";
  return STATUS_REMEDIES[status] ?? "Check that `protocol` and `body` give the request that it expects";
}

/** Retry-After is a number of seconds or a date. */
function delayOf(retryAfter: string): number | undefined {
  const seconds = Number(retryAfter);
  const delay = Number.isNaN(seconds) ? Date.parse(retryAfter) - Date.now() : 1000 * seconds;
  return delay > 0 ? delay : undefined;
}

export function timeoutFault(timeoutMs: number): Fault {
  return new Fault(
    `did not answer within ${timeoutMs} ms`,
    "Raise `timeoutMs`, or lower `batchSize` or `concurrency`",
    {
      outcome: "timeout",
      isTransient: true,
    },
  );
}

export function connectionFault(error: unknown): Fault {
  const { code = "", message = "" } = error as Partial<NodeJS.ErrnoException>;
  const fault = (problem: string, remedy: string, isTransient = false): Fault =>
    new Fault(problem, remedy, { outcome: "connection-error", isTransient, said: message || code });

  if (code === "ENOTFOUND") return fault("has a host name that does not resolve", "Check `url`");
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code))
    return fault("has a certificate that is not trusted", "Name its authority's file in NODE_EXTRA_CA_CERTS");
  if (/^ERR_SSL_(WRONG_VERSION|PACKET_LENGTH)/.test(code)) return fault("does not speak TLS", "Try http:// in `url`");
  if (code === "ECONNREFUSED")
    return fault("refused the connection", "Check that it is running, and the host and port in `url`", true);
  return fault("broke the connection", "Check that it is up and speaks HTTP; for outages, raise `retries`", true);
}
