import type { AddressInfo } from "node:net";
import type { FastifyInstance } from "fastify";
import type { Logger } from "pino";
import type { AddressPolicy } from "../../oracles/http/guard/address-guard.ts";
import { Dispatcher } from "../jobs/dispatcher.ts";
import { Jobs } from "../jobs/jobs.ts";
import { openBackend } from "../jobs/open-backend.ts";
import { Rounds } from "../jobs/rounds.ts";
import { Metrics } from "../metrics.ts";
import { Pool } from "../pool/pool.ts";
import type { Settings } from "../settings.ts";
import { isLoopback } from "./same-site.ts";
import { Shutdown } from "./shutdown.ts";

export interface Services {
  settings: Settings;
  pool: Pool;
  jobs: Jobs;
  rounds: Rounds;
  metrics: Metrics;
  policy: AddressPolicy;
  shutdown: Shutdown;
}

/** Opens what the routes work with, and ties its life to the app's. Jobs start to run once the app listens. */
export async function openServices(app: FastifyInstance, settings: Settings, log: Logger): Promise<Services> {
  const backend = await openBackend(settings, log);
  const metrics = new Metrics();
  const pool = new Pool({ workers: settings.WORKERS, maxQueue: settings.MAX_QUEUE }, log);
  const shutdown = new Shutdown(app);
  const jobs = new Jobs(backend, settings, shutdown.deadline, log);
  const dispatcher = new Dispatcher(backend, settings, metrics, log);
  const policy: AddressPolicy = { allow: settings.ORACLE_ALLOW ?? [], allowLoopback: isLoopback(settings.HOST) };
  await Promise.all([pool.ready(), dispatcher.ready()]);

  app.server.once("listening", () => {
    policy.self = { host: settings.HOST, port: (app.server.address() as AddressInfo).port };
    dispatcher.start(policy);
  });
  shutdown.deadline.addEventListener("abort", () => pool.close());
  app.addHook("preClose", () =>
    shutdown.drain(settings.DRAIN_SECONDS, () => dispatcher.drain((id) => jobs.isAwaited(id), shutdown.deadline)),
  );
  app.addHook("onClose", async () => {
    await Promise.all([pool.close(), jobs.expiry.stop()]);
    await backend.close();
  });
  return { settings, pool, jobs, rounds: new Rounds(backend, metrics), metrics, policy, shutdown };
}
