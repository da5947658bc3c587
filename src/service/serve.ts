import { pino } from "pino";
import { buildApp } from "./http/app.ts";
import { isLoopback } from "./http/same-site.ts";
import { type Settings, StartError } from "./settings.ts";

/** Starts the service. The first SIGTERM or SIGINT drains it, and a second ends it at once. */
export async function serve(settings: Settings): Promise<void> {
  const { HOST, PORT } = settings;
  const log = pino({ level: settings.LOG_LEVEL });
  const app = await buildApp(settings, log);

  let draining = false;
  const drain = async (signal: string): Promise<void> => {
    if (draining) process.exit(1);
    draining = true;
    log.info({ signal }, "draining");
    await app.close();
    process.exit(0);
  };
  process.on("SIGTERM", drain).on("SIGINT", drain);

  if (!isLoopback(HOST) && !settings.API_KEYS)
    log.warn(`Listening on ${HOST} without API_KEYS: anyone who can reach this port can run jobs and read them.`);
  await app.listen({ host: HOST, port: PORT }).catch((error: NodeJS.ErrnoException) => {
    const setting = error.code === "EADDRINUSE" || error.code === "EACCES" ? "PORT" : "HOST";
    throw new StartError(`Cannot listen on ${HOST}:${PORT} (${error.message}). Set another ${setting}.`);
  });
}
