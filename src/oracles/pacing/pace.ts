import { Capacity, type Load } from "./capacity.ts";

/** Calls shorter than this gain too little from being spread over the lanes to give up repeating a run for it. */
const QUICK_CALL_MS = 1000;

/** The fewest samples in which noise that is drawn once for each call can show. */
export const FIRST_SIZE = 2;

/** A call this large shows the pace well, and ends the first look, so the next may grow faster. */
const WELL_TRIED_SIZE = 64;

export interface Limits {
  concurrency: number;
  batchSize: number;
  timeoutMs: number;
}

/**
 * Sizes the calls to an oracle whose speed is not known. They start at two samples and grow up to `batchSize`. While
 * the oracle is quick, the clock may delay a call but never changes it, so a run repeats bit for bit. Once it has proved
 * slow, each plan is shared evenly among the lanes, in calls that fit its capacity.
 */
export class Pace {
  private readonly limits: Limits;
  private readonly capacity: Capacity;
  private readonly inFlight: number[] = [];
  private isSlow = false;
  private largest = 0;
  private timedCalls = 0;
  /** The least seen, since a hiccup only ever adds time. */
  private msPerSample = 0;
  /** A call for each lane, all of one size. It ends when this many samples of the plan are left. */
  private wave = { size: 0, endsAt: Number.POSITIVE_INFINITY };

  constructor(limits: Limits) {
    this.limits = limits;
    this.capacity = new Capacity(limits.timeoutMs);
  }

  startPlan(): void {
    this.wave.endsAt = Number.POSITIVE_INFINITY;
  }

  /** How many of the plan's `remaining` samples to send now; 0 to wait for a call in flight. */
  nextSize(remaining: number): number {
    const isIdle = this.inFlight.length === 0;
    if (this.inFlight.length >= this.lanes()) return 0;
    if (!this.isSlow && !this.isQuick(this.scheduled(remaining))) {
      // A call in flight may yet show that it is.
      if (!isIdle) return 0;
      this.isSlow = true;
    }
    const size = this.isSlow ? this.evenShare(remaining) : this.scheduled(remaining);
    return isIdle || this.inFlight.reduce((all, other) => all + other, size) <= this.capacity.samples ? size : 0;
  }

  /** Notes that a call is sent. What it returns is to be told how long the call took. */
  send(size: number): (ms: number) => void {
    this.largest = Math.max(this.largest, size);
    this.inFlight.push(size);
    const load: Load = {
      calls: this.inFlight.length,
      // This call's time does not vouch for larger ones that ran beside it.
      samples: this.inFlight.reduce((all, other) => all + Math.min(other, size), 0),
    };
    return (ms) => {
      this.inFlight.splice(this.inFlight.indexOf(size), 1);
      this.msPerSample = this.timedCalls++ === 0 ? ms / size : Math.min(this.msPerSample, ms / size);
      if (this.capacity.observe(load, size, ms)) this.isSlow = true;
    };
  }

  /** Notes a call that a journal answers. It has no time, but its size tells whether the oracle had proved slow. */
  recall(size: number, most: number): void {
    if (size !== this.scheduled(most)) this.isSlow = true;
    this.largest = Math.max(this.largest, size);
  }

  private lanes(): number {
    return Math.min(this.capacity.calls, this.limits.concurrency);
  }

  private scheduled(remaining: number): number {
    const { batchSize } = this.limits;
    if (this.largest < WELL_TRIED_SIZE) return Math.min(Math.max(2 * this.largest, FIRST_SIZE), batchSize, remaining);
    // Equal calls leave no scrap at the plan's end.
    return Math.ceil(remaining / Math.ceil(remaining / Math.min(4 * this.largest, batchSize)));
  }

  private isQuick(size: number): boolean {
    // The first call may have had to wake the oracle.
    const patienceMs = this.timedCalls > 1 ? QUICK_CALL_MS : Number.POSITIVE_INFINITY;
    return size * this.msPerSample <= Math.min(patienceMs, this.limits.timeoutMs / 2);
  }

  private evenShare(remaining: number): number {
    // A first call that came near the deadline leaves open whether its samples were slow, or any call is.
    if (this.timedCalls === 1 && this.capacity.calls === 1) return 1;
    const lanes = this.lanes();
    const most = Math.min(Math.floor(this.capacity.samples / lanes), this.limits.batchSize);
    if (remaining <= this.wave.endsAt) {
      const waves = Math.ceil(remaining / (most * lanes));
      const size = Math.ceil(remaining / (waves * lanes));
      // Only the last waves need be even. Before them, each call follows the capacity as it grows.
      this.wave = { size, endsAt: waves > 2 ? remaining : remaining - size * lanes };
    }
    return Math.min(this.wave.size, most, remaining);
  }
}
