import { constants } from "node:os";
import { ENDS_ON_HANG_UP } from "./hang-up.ts";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGQUIT", ...(ENDS_ON_HANG_UP ? ["SIGHUP" as const] : [])];

export class Interrupted extends Error {
  /** As a shell reports a death by this signal. */
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super(`Stopped by ${signal}.`);
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** While `work` runs, Ctrl-C and its like abort its signal with `Interrupted` instead of ending the process. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => controller.abort(new Interrupted(signal));
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
