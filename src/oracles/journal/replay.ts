import type { Moments } from "../../math/statistics/moments.ts";
import type { Call } from "../source.ts";
import type { Entry } from "./entries.ts";

/** The method no longer asks what the journal answers, as when a later release has changed it. */
class Diverged extends Error {}

const equal = (a: Float64Array, b: Float64Array): boolean => a.length === b.length && a.every((v, i) => v === b[i]);

/** The entries that a run starts from, whatever it would have asked itself. */
export function* inheritedBy(firstCall: number, entries: Iterable<Entry>): Generator<Entry> {
  for (const entry of entries) if (entry.index < firstCall) yield entry;
}

/**
 * Runs a method from its start, and lets it look up what it was told before. Entries and calls both come by rising index.
 * There is no value if the journal fits the method no more. The caller then starts it again, with every entry inherited.
 */
export async function replay<T>(
  entries: Iterable<Entry>,
  firstCall: number,
  work: (recorded: (call: Pick<Call, "index" | "plan">) => Moments | undefined) => Promise<T>,
): Promise<T | undefined> {
  const rest: Iterator<Entry, undefined> = entries[Symbol.iterator]();
  let next = rest.next().value;
  let hasSkipped = false;
  const skipTo = (index: number): void => {
    for (; next && next.index < index; next = rest.next().value) hasSkipped ||= next.index >= firstCall;
  };
  try {
    const value = await work(({ index, plan }) => {
      skipTo(index);
      const entry = next;
      if (entry?.index !== index) return undefined;
      if (!equal(entry.plan.x, plan.x) || !equal(entry.plan.count, plan.count)) throw new Diverged();
      next = rest.next().value;
      return entry.moments;
    });
    // A method that has ended without asking for every answer would waste samples.
    skipTo(Infinity);
    return hasSkipped ? undefined : value;
  } catch (error) {
    if (error instanceof Diverged) return undefined;
    throw error;
  }
}
