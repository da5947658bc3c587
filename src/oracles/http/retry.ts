import { setTimeout as sleep } from "node:timers/promises";
import { Fault, type Outcome } from "./fault.ts";

export type AttemptListener = (attempt: { outcome: Outcome; seconds: number }) => void;

const FIRST_DELAY_MS = 250;
const LONGEST_BACK_OFF_MS = 30_000;
/** Rather than wait longer than this in silence, a run fails; its job can be resumed. */
const LONGEST_RETRY_AFTER_MS = 300_000;

interface RetryOptions {
  retries: number;
  /** Each ends a back-off, and with it the retries. */
  signals: AbortSignal[];
  onAttempt?: AttemptListener;
}

/** Repeats `attempt` after each transient `Fault`, with exponential back-off, and throws the last one. */
export async function withRetries<T>(
  attempt: () => Promise<T>,
  { retries, signals, onAttempt }: RetryOptions,
): Promise<T> {
  for (let attempts = 1; ; attempts++) {
    const start = performance.now();
    const result = await attempt().catch((error) => (error instanceof Fault ? error : Promise.reject(error)));
    onAttempt?.({
      outcome: result instanceof Fault ? result.outcome : "ok",
      seconds: (performance.now() - start) / 1000,
    });
    if (!(result instanceof Fault)) return result;

    const { message, remedy, details } = result;
    const { isTransient, retryAfterMs = 0 } = details;
    if (!isTransient || attempts > retries)
      throw attempts === 1 ? result : new Fault(`${message}, on the last of ${attempts} attempts`, remedy, details);
    if (retryAfterMs > LONGEST_RETRY_AFTER_MS)
      throw new Fault(
        `${message}, and asks for a pause of ${Math.ceil(retryAfterMs / 1000)} s`,
        "Go on after that",
        details,
      );

    // Jitter keeps lanes that failed together from returning together.
    const backOff = Math.min(FIRST_DELAY_MS * 2 ** (attempts - 1), LONGEST_BACK_OFF_MS) * (0.5 + Math.random() / 2);
    const signal = AbortSignal.any(signals);
    await sleep(retryAfterMs + backOff, undefined, { signal }).catch(() => signal.throwIfAborted());
  }
}
