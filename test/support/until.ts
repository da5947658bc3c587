import { setTimeout as sleep } from "node:timers/promises";

/** Polls until `condition` gives something truthy, and resolves to that. */
export async function until<T>(condition: () => T | Promise<T>, timeoutMs = 45_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`still waiting for ${condition}`);
    await sleep(10);
  }
}
