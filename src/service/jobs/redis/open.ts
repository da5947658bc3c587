import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { Failure } from "../../../failure.ts";
import { StartError } from "../../settings.ts";
import { type Backend, checkFormat, FORMAT_VERSION } from "../backend.ts";
import { connect } from "./connect.ts";
import { BullQueue } from "./queue.ts";
import { reach } from "./reach.ts";
import { PREFIX } from "./scripts.ts";
import { RedisStore } from "./store.ts";

/** Redis may be starting beside the service. */
const START_WAIT_MS = 5000;
const SWEEP_MS = 30_000;
const CLOSE_WAIT_MS = 1000;

/** During an outage a command fails at once, so that a client gets its 503. */
const IMPATIENT = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 5000 };

export async function openRedis(url: string, log: Logger): Promise<Backend> {
  const redis = connect(url, IMPATIENT);
  await prepare(redis, log).catch((error) => {
    redis.disconnect();
    throw error instanceof Failure ? new StartError(error.message) : error;
  });
  logOutages(redis, log);

  const subscriber = connect(url, { ...IMPATIENT, autoResubscribe: false });
  const patient = connect(url, { maxRetriesPerRequest: null });
  // The subscriber never writes, so it would not notice a failover.
  redis.on("ready", () => subscriber.status === "ready" && subscriber.disconnect(true));
  const store = new RedisStore(redis, subscriber);
  const queue = new BullQueue(redis, patient, log);

  // Storing a job and queueing it are two steps. One instance at a time makes up for a crash between them.
  const queueStragglers = async (): Promise<void> => {
    if (await redis.set(`${PREFIX}sweep`, "", "PX", SWEEP_MS / 2, "NX"))
      for await (const job of store.active()) await queue.add(job);
  };
  const sweep = (): Promise<void> => queueStragglers().catch((error) => log.debug({ err: error }, "sweep failed"));
  const sweeper = setInterval(sweep, SWEEP_MS);
  void sweep();

  const close = async (): Promise<void> => {
    clearInterval(sweeper);
    await Promise.race([queue.close(), sleep(CLOSE_WAIT_MS, undefined, { ref: false })]);
    for (const connection of [redis, subscriber, patient]) connection.disconnect();
  };
  return { store, queue, close };
}

async function prepare(redis: Redis, log: Logger): Promise<void> {
  let cause = "no answer";
  redis.on("error", ({ message, code }: NodeJS.ErrnoException) => {
    cause = message || String(code);
  });
  const deadline = Date.now() + START_WAIT_MS;
  while (redis.status !== "ready") {
    if (Date.now() > deadline)
      throw new StartError(`Cannot reach the Redis of REDIS_URL (${cause}). Start it, or correct the URL.`);
    await sleep(10);
  }

  const format = await reach(redis.get(`${PREFIX}format`));
  if (format !== null) checkFormat(Number(format), "REDIS_URL");
  if (Number(format) !== FORMAT_VERSION) await reach(redis.set(`${PREFIX}format`, FORMAT_VERSION));
  // An ACL grants scripts and channels apart from keys, and would otherwise refuse them in the middle of a job.
  await reach(redis.eval('redis.call("PUBLISH", KEYS[1], "")', 1, `${PREFIX}probe`));
  if (/^aof_enabled:0/m.test(await reach(redis.info("persistence"))))
    log.warn("Redis keeps no append-only file, so a crash of it can lose jobs. Set 'appendonly yes'.");
}

function logOutages(redis: Redis, log: Logger): void {
  redis.once("reconnecting", () => {
    log.error("Redis cannot be reached; jobs wait until it can");
    redis.once("ready", () => {
      log.info("Redis is back");
      logOutages(redis, log);
    });
  });
}
