import type { Moments } from "../../math/statistics/moments.ts";
import type { Call } from "../source.ts";
import type { Entry } from "./entries.ts";

/** The method no longer asks what the journal answers, as when a later release has changed it. */
export class Diverged extends Error {}

const equal = (a: Float64Array, b: Float64Array): boolean => a.length === b.length && a.every((v, i) => v === b[i]);

/** Answers a method that starts over with what it was told before. Entries and calls both come by rising index. */
export class Replay {
  private readonly entries: Iterator<Entry, undefined>;
  private next: Entry | undefined;
  private hasSkipped = false;

  constructor(entries: Iterable<Entry>) {
    this.entries = entries[Symbol.iterator]();
    this.advance();
  }

  /** The recorded answer, if the call has one. */
  answer({ index, plan }: Call): Moments | undefined {
    for (; this.next && this.next.index < index; this.advance()) this.hasSkipped = true;
    const entry = this.next;
    if (entry?.index !== index) return undefined;
    if (!equal(entry.plan.x, plan.x) || !equal(entry.plan.count, plan.count)) throw new Diverged();
    this.advance();
    return entry.moments;
  }

  /** A method that has ended without asking for every answer would waste samples. */
  finish(): void {
    if (this.hasSkipped || this.next) throw new Diverged();
  }

  private advance(): void {
    this.next = this.entries.next().value;
  }
}
