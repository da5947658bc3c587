import { setTimeout as sleep } from "node:timers/promises";
import type { Outcome } from "../../oracles/http/fault.ts";
import type { Job } from "./job.ts";

/** A fast oracle that often fails would otherwise flood the store. */
const PAUSE_MS = 250;

/** Keeps a job's `retrying` up to date, when told each attempt's outcome. `store` must not reject. */
export function retryNotice(store: (retrying: Job["retrying"]) => Promise<unknown>): (outcome: Outcome) => void {
  let latest: Job["retrying"];
  let stored: Job["retrying"];
  let isStoring = false;
  const catchUp = async (): Promise<void> => {
    isStoring = true;
    while (latest !== stored) {
      stored = latest;
      await store(stored);
      await sleep(PAUSE_MS, undefined, { ref: false });
    }
    isStoring = false;
  };
  return (outcome) => {
    latest = outcome === "ok" ? undefined : { failures: (latest?.failures ?? 0) + 1, outcome };
    if (!isStoring && latest !== stored) void catchUp();
  };
}
