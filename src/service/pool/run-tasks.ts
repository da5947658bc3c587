import { decodeJournal, type Journal } from "../../oracles/journal/entries.ts";
import type { ResolvedRequest } from "../../runs/request/request.ts";
import { run } from "../../runs/run.ts";

export const runTasks = {
  /** A synthetic run that is not stored. Its result travels as JSON, so that the main thread only passes it on. */
  async approximate(request: ResolvedRequest): Promise<{ json: string; samplesUsed: number }> {
    const result = await run(request, { policy: { allow: [], allowLoopback: false } });
    return { json: JSON.stringify(result), samplesUsed: result.samplesUsed };
  },

  measureJournal(journal: Uint8Array): Omit<Journal, "entries"> {
    const { entries: _, ...extent } = decodeJournal(journal);
    return extent;
  },
};
