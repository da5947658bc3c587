import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyInstance } from "fastify";
import { shuttingDown } from "../pool/pool.ts";

const POLL_MS = 10;
/** For the refusals that the deadline causes to reach their clients. */
const LAST_WORDS_MS = 1000;

/** Knows the requests in progress, so that a shutdown can let them finish while it refuses new ones. */
export class Shutdown {
  private readonly beginning = new AbortController();
  private readonly expiring = new AbortController();
  private inProgress = 0;
  readonly begun: AbortSignal = this.beginning.signal;
  readonly deadline: AbortSignal = this.expiring.signal;

  constructor(app: FastifyInstance) {
    setMaxListeners(0, this.begun, this.deadline);
    app.addHook("onRequest", async ({ url }, reply) => {
      if (this.begun.aborted && url !== "/healthz") {
        reply.header("connection", "close");
        throw shuttingDown();
      }
      this.inProgress++;
      reply.raw.once("close", () => this.inProgress--);
    });
  }

  /** Resolves once the requests in progress and `work` have ended. Both must end soon after the `deadline`. */
  async drain(seconds: number, work: () => Promise<void>): Promise<void> {
    this.beginning.abort();
    const timer = setTimeout(() => this.expiring.abort(), 1000 * seconds);
    const giveUp = Date.now() + 1000 * seconds + LAST_WORDS_MS;
    await work();
    while (this.inProgress > 0 && Date.now() < giveUp) await sleep(POLL_MS);
    clearTimeout(timer);
    this.expiring.abort();
  }
}
