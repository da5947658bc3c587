import { isIP } from "node:net";
import { Redis, type RedisOptions } from "ioredis";

/** A connection that comes back after an outage, and follows its address to the new primary after a failover. */
export function connect(url: string, options: RedisOptions): Redis {
  return new Redis(url, {
    retryStrategy: (tries) => Math.min(100 * tries, 1000),
    // A demoted primary keeps its connections open.
    reconnectOnError: ({ message }) => /\bREADONLY\b/.test(message),
    tls: tlsFor(url),
    ...options,
  }).on("error", () => {});
}

/** Hosted Redis routes by the server name, which Node sends only if told to, and which may not be an address. */
function tlsFor(url: string): RedisOptions["tls"] {
  const { protocol, hostname } = new URL(url);
  if (protocol !== "rediss:") return undefined;
  return isIP(hostname.replace(/^\[|\]$/g, "")) ? {} : { servername: hostname };
}
