import { extname } from "node:path";
import type { Logger } from "pino";
import { Piscina } from "piscina";

type PiscinaOptions = NonNullable<ConstructorParameters<typeof Piscina>[0]>;

type Module = "worker" | "job-worker" | "sampler-worker" | "method-worker";

const extension = extname(import.meta.url);

/** A group of threads that run a module of this folder, built or from source. */
export function startThreads(module: Module, options: PiscinaOptions, log: Logger): Piscina {
  const threads = new Piscina({
    filename: new URL(`./${module}${extension}`, import.meta.url).href,
    execArgv: extension === ".ts" ? ["--import", "tsx"] : [],
    // With atomics, a thread sleeps between tasks and its message ports hang.
    atomics: "disabled",
    recordTiming: false,
    ...options,
  });
  return threads.on("error", (error) => log.error({ err: error }, "an idle worker thread crashed"));
}

/** Resolves once every thread has loaded its code and answered its `ping`, so that no request waits for that. */
export async function warm(threads: Piscina): Promise<void> {
  await Promise.all(threads.threads.map(() => threads.run(undefined, { name: "ping" })));
}
