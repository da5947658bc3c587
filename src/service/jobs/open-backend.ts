import type { Logger } from "pino";
import type { Settings } from "../settings.ts";
import type { Backend } from "./backend.ts";

/** Only the back end in use is loaded. */
export async function openBackend({ REDIS_URL, DATA_DIR }: Settings, log: Logger): Promise<Backend> {
  if (REDIS_URL) return (await import("./redis/open.ts")).openRedis(REDIS_URL, log);
  return (await import("./embedded/open.ts")).openEmbedded(DATA_DIR, log);
}
