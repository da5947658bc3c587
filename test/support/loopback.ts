import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: ReturnType<typeof JSON.parse>;
}

/**
 * An HTTP server on a free loopback port, for the length of the current test. What `handle` returns is the reply: a
 * string as it is, anything else as JSON. If it returns nothing, the response is left to it.
 */
export async function serveOnLoopback(handle: (request: Received, response: ServerResponse) => unknown) {
  const received: Received[] = [];
  const sockets = new Set<unknown>();
  const server = createServer(async (incoming, response) => {
    const { method = "", url = "", headers, socket } = incoming;
    const sent = await text(incoming).catch(() => undefined);
    if (sent === undefined) return;
    const request = { method, url, headers, body: sent ? JSON.parse(sent) : undefined };
    received.push(request);
    sockets.add(socket);
    const reply = await handle(request, response);
    if (reply !== undefined && reply !== response)
      response.end(typeof reply === "string" ? reply : JSON.stringify(reply));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(close);
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, port, received, sockets, close };
}
