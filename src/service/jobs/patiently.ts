import { setTimeout as sleep } from "node:timers/promises";
import { isBusy } from "../pool/outcome.ts";

const RETRY_MS = 200;

/** Sits out an outage of the store, until `giveUp`. A step that failed may have taken effect, so it must bear repeating. */
export async function patiently<T>(step: () => Promise<T>, giveUp: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (!isBusy(error) || giveUp.aborted) throw error;
      await sleep(RETRY_MS);
    }
  }
}
