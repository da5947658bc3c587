import type { Logger } from "pino";
import type { JobStore } from "./backend.ts";
import type { Job } from "./job.ts";

const DAY_MS = 86_400_000;

/** A job is kept for a fixed time after it ends. From then on it is not served, and soon it is removed. */
export class Expiry {
  private readonly ttlMs: number;
  private readonly timer: NodeJS.Timeout;
  private sweeping?: Promise<void>;

  constructor(store: JobStore, days: number, log: Logger) {
    this.ttlMs = days * DAY_MS;
    const sweep = async (): Promise<void> => {
      for (;;) {
        const ids = await store.endedBefore(Date.now() - this.ttlMs);
        if (ids.length === 0) return;
        await Promise.all(ids.map((id) => store.remove(id)));
        log.info({ count: ids.length }, "expired jobs removed");
      }
    };
    const period = Math.min(Math.max(this.ttlMs, 1000), 60_000);
    this.timer = setInterval(() => {
      this.sweeping ??= sweep()
        .catch((error) => log.warn({ err: error }, "expired jobs were not removed"))
        .finally(() => {
          this.sweeping = undefined;
        });
    }, period);
  }

  hasExpired({ endedAt }: Job): boolean {
    return endedAt !== undefined && endedAt < Date.now() - this.ttlMs;
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.sweeping;
  }
}
