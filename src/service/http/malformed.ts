import { maxHeaderSize, type ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { FastifyInstance } from "fastify";
import { invalidField } from "../../failure.ts";
import { LINGER_MS } from "./linger.ts";
import { PROBLEM_TYPE, problemOf, TransportFailure } from "./problems.ts";

/* Problem documents for the requests that Node refuses before they reach a route. */

export const REQUEST_TIMEOUT_MS = 300_000;

type ClientError = Error & { code?: string; reason?: string };

/** The server's `clientError` handler. There is no reply object, so it writes to the socket. */
export function refuseUnreadable(this: FastifyInstance, error: ClientError, socket: Socket): void {
  // A parser that has failed fails again on each further chunk.
  if (socket.writableEnded) return;
  const { _httpMessage: response } = socket as { _httpMessage?: ServerResponse };
  if (!socket.writable || response?.headersSent) return void socket.destroy();

  const problem = problemOf(explain(error));
  const body = JSON.stringify(problem);
  this.log.debug({ code: error.code }, "unreadable request");
  const head = [
    `HTTP/1.1 ${problem.status} ${problem.title}`,
    `content-type: ${PROBLEM_TYPE}`,
    `content-length: ${Buffer.byteLength(body)}`,
    "x-content-type-options: nosniff",
    "connection: close",
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`);
  // Linger, so that a client that is still sending gets the answer; but a late request could yet arrive whole, and run.
  if (problem.status === 408) socket.destroy();
  else setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

function explain({ code, reason, message }: ClientError): TransportFailure {
  if (code === "HPE_HEADER_OVERFLOW") {
    const remedy = "Send data in the body, and clear this host's cookies";
    return new TransportFailure(431, "too-large", `The URL and headers exceed ${maxHeaderSize} bytes. ${remedy}.`);
  }
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") {
    const limits = `Its headers may take 60 s, and all of it ${REQUEST_TIMEOUT_MS / 1000} s`;
    return new TransportFailure(408, "invalid-request", `The request came too slowly. ${limits}.`);
  }
  const remedy = "Use http://, and percent-encode the URL";
  return new TransportFailure(
    400,
    "invalid-request",
    `The request is not valid HTTP: ${reason ?? message}. ${remedy}.`,
  );
}

/** Makes two checks that Node answers with an empty body. The server needs `requireHostHeader: false`. */
export function refuseWrongHeaders(app: FastifyInstance): void {
  app.server.on("checkExpectation", app.routing);
  app.addHook("onRequest", async ({ raw: { httpVersion }, headers: { host, expect } }) => {
    if (httpVersion !== "1.1") return;
    if (host === undefined) throw invalidField("", "HTTP/1.1 requires a Host header.");
    if (expect !== undefined && !/\b100-continue\b/i.test(expect))
      throw new TransportFailure(417, "invalid-request", "Expect may only be 100-continue; leave it out.");
  });
}
