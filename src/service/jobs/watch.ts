import { isBusy } from "../pool/outcome.ts";
import type { JobStore } from "./backend.ts";
import type { Job } from "./job.ts";

/**
 * Yields the job now, whenever it changes, and at least every `pollMs`, since progress sends no notice and a notice
 * can be lost. It sits out an outage of the store, and ends when the job is gone or `signal` aborts.
 */
export async function* watch(store: JobStore, id: string, signal: AbortSignal, pollMs = 1000): AsyncGenerator<Job> {
  let wake = (): void => {};
  const notify = (): void => wake();
  const unsubscribe = store.subscribe(id, notify);
  const timer = setInterval(notify, pollMs);
  signal.addEventListener("abort", notify);
  try {
    while (!signal.aborted) {
      const changed = new Promise<void>((resolve) => {
        wake = resolve;
      });
      try {
        const job = await store.get(id);
        if (!job) return;
        yield job;
      } catch (error) {
        if (!isBusy(error)) throw error;
      }
      await changed;
    }
  } finally {
    unsubscribe();
    clearInterval(timer);
    signal.removeEventListener("abort", notify);
  }
}
