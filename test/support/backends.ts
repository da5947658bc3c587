import { pino } from "pino";
import type { Backend } from "../../src/service/jobs/backend.ts";
import { openBackend } from "../../src/service/jobs/open-backend.ts";
import { readSettings } from "../../src/service/settings.ts";
import { redisMissing, startRedis } from "./redis.ts";
import { scratchFolder } from "./scratch.ts";

/** `open` gives the settings of a new, empty store, which any number of services may use in turn. */
export const BACKENDS = [
  {
    name: "the embedded store",
    skip: false,
    tags: [],
    async open() {
      const { path, remove } = scratchFolder();
      return { env: { DATA_DIR: path } as Record<string, string>, close: async () => remove() };
    },
  },
  {
    name: redisMissing ? `Redis (skipped: ${redisMissing})` : "Redis",
    skip: Boolean(redisMissing),
    // The quick tier runs the shared tests on one back end only.
    tags: ["slow"],
    async open() {
      const { url, close } = await startRedis();
      return { env: { REDIS_URL: url } as Record<string, string>, close };
    },
  },
];

export type TestBackend = Awaited<ReturnType<(typeof BACKENDS)[number]["open"]>>;

/** Works on a store directly, while no service has it open. */
export async function withBackend<T>(env: Record<string, string>, use: (backend: Backend) => Promise<T>) {
  const backend = await openBackend(readSettings(env), pino({ enabled: false }));
  return use(backend).finally(backend.close);
}
