import { type IncomingHttpHeaders, STATUS_CODES } from "node:http";
import { Fault } from "./fault.ts";
import { retryAfterMs } from "./retry-after.ts";
import { type HttpSpec, protocolOf } from "./spec.ts";

export function statusFault(status: number, headers: IncomingHttpHeaders, said: string, spec: HttpSpec): Fault {
  return new Fault(`answered ${status} ${STATUS_CODES[status] ?? ""}`.trim(), remedyFor(status, spec), {
    outcome: "error-status",
    isTransient: status === 408 || status === 429 || status >= 500,
    retryAfterMs: retryAfterMs(headers),
    said,
  });
}

function remedyFor(status: number, spec: HttpSpec): string {
  if (status < 400) return "Redirects are not followed; set `url` to the final address";
  if (status >= 500)
    return "See the oracle's log. It may answer null where it has no value; for outages, raise `retries`";
  if (status === 401 || status === 403) return "Put its credentials in `headers`";
  if (status === 408) return `Lower ${loadOf(spec)}, or raise \`retries\``;
  if (status === 429) return "Lower `concurrency`, or raise `retries`";
  if (spec.protocol === "umbridge")
    return status === 404 || status === 405
      ? "Set `url` to the root of a UM-Bridge server"
      : "Check `model`, `input` and `config`";
  if (status === 404)
    return `Check the path in \`url\`${spec.protocol ? "" : '; for a UM-Bridge server, set "protocol": "umbridge"'}`;
  if (status === 405) return "Calls are POSTs; for a GET, put {x} in `url`";
  if (status === 413 && isBatched(spec)) return "Lower `batchSize`";
  return "Check that `protocol` and `body` give the request that it expects";
}

function isBatched(spec: HttpSpec): boolean {
  return ["batch", "summary"].includes(protocolOf(spec));
}

/** The options that set how much is asked of the oracle at once. */
function loadOf(spec: HttpSpec): string {
  return isBatched(spec) ? "`batchSize` or `concurrency`" : "`concurrency`";
}

export function timeoutFault(spec: HttpSpec, hasConnected: boolean): Fault {
  const [problem, remedy] = hasConnected
    ? ["did not answer", `Raise \`timeoutMs\`, or lower ${loadOf(spec)}`]
    : ["did not accept a connection", withProxyNote("Check `url` and any firewall on the way, or raise `timeoutMs`")];
  return new Fault(`${problem} within ${spec.timeoutMs} ms`, remedy, { outcome: "timeout", isTransient: true });
}

/** By Node's error code; the first match counts. */
const TLS_FAULTS: [code: RegExp, problem: string, remedy: string][] = [
  [/ALTNAME|HOSTNAME_MISMATCH/, "has a certificate for another name", "Put a name that it lists in `url`"],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/, "has a certificate that is not valid now", "Renew it, or correct the clock"],
  [/ALERT_\w*CERTIFICATE/, "demands a client certificate", "None can be sent; call it through a gateway that has one"],
  [
    /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/,
    "has a certificate that is not trusted",
    "Name its authority's file in NODE_EXTRA_CA_CERTS",
  ],
  [/^ERR_SSL_(WRONG_VERSION|PACKET_LENGTH)/, "does not speak TLS", "Try http:// in `url`"],
];

export function connectionFault(error: unknown): Fault {
  const { code = "", message = "" } = error as Partial<NodeJS.ErrnoException>;
  const fault = (problem: string, remedy: string, isTransient = false): Fault =>
    new Fault(problem, remedy, { outcome: "connection-error", isTransient, said: message || code });

  const tls = TLS_FAULTS.find(([pattern]) => pattern.test(code));
  if (tls) return fault(tls[1], tls[2]);
  if (code === "ENOTFOUND") return fault("has a host name that does not resolve", withProxyNote("Check `url`"));
  if (code === "ECONNREFUSED")
    return fault(
      "refused the connection",
      withProxyNote("Check that it is running, and the host and port in `url`"),
      true,
    );
  if (/^(ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH)$/.test(code))
    return fault("could not be reached", withProxyNote("Check `url` and the network, or raise `retries`"), true);
  return fault("broke the connection", "Check that it is up and speaks HTTP; for outages, raise `retries`", true);
}

/** A proxy would resolve the oracle's name itself, out of the address guard's sight. */
function withProxyNote(remedy: string): string {
  const variable = Object.keys(process.env).find((name) => /^(https?|all)_proxy$/i.test(name) && process.env[name]);
  return variable ? `${remedy}. Oracles are called directly, not through the proxy in ${variable}` : remedy;
}
