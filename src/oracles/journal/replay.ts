import type { Moments } from "../../math/statistics/moments.ts";
import type { Call } from "../source.ts";
import type { Entry } from "./entries.ts";

/** The method no longer asks what the journal answers, as when a later release has changed it. */
export class Diverged extends Error {}

const equal = (a: Float64Array, b: Float64Array): boolean => a.length === b.length && a.every((v, i) => v === b[i]);

/** Answers a method that starts over with what it was told before. */
export class Replay {
  private readonly unused: Map<number, Entry>;

  constructor(entries: readonly Entry[]) {
    this.unused = new Map(entries.map((entry) => [entry.index, entry]));
  }

  /** The recorded answer, if the call has one. */
  answer({ index, plan }: Call): Moments | undefined {
    const entry = this.unused.get(index);
    if (!entry) return undefined;
    if (!equal(entry.plan.x, plan.x) || !equal(entry.plan.count, plan.count)) throw new Diverged();
    this.unused.delete(index);
    return entry.moments;
  }

  /** A method that has ended without asking for every answer would waste samples. */
  finish(): void {
    if (this.unused.size > 0) throw new Diverged();
  }
}
