import type { LookupFunction, Socket } from "node:net";
import { buildConnector } from "undici";

/**
 * Opens a pool's sockets. undici would give up on one after 10 s, and cannot abort it before. Here a socket that is
 * still opening goes when its attempt's time is up, so that the retry opens another, or when the pool closes.
 */
export class Connector {
  hasConnected = false;
  private readonly opening = new Set<Socket>();
  private readonly open: (...args: Parameters<buildConnector.connector>) => unknown;
  private readonly timeoutMs: number;

  constructor(lookup: LookupFunction, timeoutMs: number) {
    this.open = buildConnector({ lookup, autoSelectFamily: true, timeout: 0 });
    this.timeoutMs = timeoutMs;
  }

  readonly connect: buildConnector.connector = (options, callback) => {
    // undici's types leave out that it returns the socket.
    const socket = this.open(options, (...outcome) => {
      clearTimeout(deadline);
      this.opening.delete(socket);
      this.hasConnected ||= outcome[0] === null;
      callback(...outcome);
    }) as Socket;
    const deadline = setTimeout(abandon, this.timeoutMs, socket);
    this.opening.add(socket);
  };

  close(): void {
    this.opening.forEach(abandon);
  }
}

function abandon(socket: Socket): void {
  socket.destroy(Object.assign(new Error("connect ETIMEDOUT"), { code: "ETIMEDOUT" }));
}
