import { pino } from "pino";
import supertest from "supertest";
import { buildApp } from "../../src/service/http/app.ts";
import { readSettings } from "../../src/service/settings.ts";
import { scratchFolder } from "./scratch.ts";

export type TestApp = Awaited<ReturnType<typeof startApp>>;

/** The service in this process, on a free loopback port and a store of its own. `http` is supertest, aimed at it. */
export async function startApp(env: Record<string, string> = {}) {
  const data = scratchFolder();
  const settings = readSettings({ WORKERS: "1", DATA_DIR: data.path, ...env });
  const logs: string[] = [];
  const log = pino({ level: "debug" }, { write: (line) => logs.push(line) });
  const app = await buildApp(settings, log).catch((error) => {
    data.remove();
    throw error;
  });
  const url = await app.listen({ host: "127.0.0.1", port: 0 });
  return {
    url,
    logs,
    http: supertest(url),
    async close() {
      await app.close();
      data.remove();
    },
  };
}
