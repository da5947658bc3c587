/** A few lucky samples say little about many, so nothing is sent that is over this many times what was tried. */
export const MOST_GROWTH = 8;

/** Calls, and the samples in them. */
export interface Load {
  calls: number;
  samples: number;
}

/**
 * How much an oracle can have in flight and still answer in time. Whether it works on its calls side by side or queues
 * them, and whatever a call itself costs, k times the load takes at most k times as long.
 */
export class Capacity implements Load {
  calls = 1;
  samples = 1;
  private readonly timeoutMs: number;
  private shortestMs = Number.POSITIVE_INFINITY;
  private smallest = { size: Number.POSITIVE_INFINITY, ms: 0 };

  constructor(timeoutMs: number) {
    this.timeoutMs = timeoutMs;
  }

  /** Learns from a call of `size` samples that took `ms` under `load`, and tells whether that was too long. */
  observe({ calls, samples }: Load, size: number, ms: number): boolean {
    // No call is quicker than its fixed cost, so only the time beyond that is halved for safety.
    this.shortestMs = Math.min(this.shortestMs, ms);
    const room = Math.min((this.shortestMs + this.timeoutMs) / 2 / ms, MOST_GROWTH);
    const wasLate = room < 1;
    if (size < this.smallest.size) this.smallest = { size, ms };
    const growth = !wasLate && this.costsLittleMore(size, ms) ? Math.max(room, 2) : room;
    // A light load that came back in time does not speak against a heavier one.
    this.samples = Math.max(samples * growth, wasLate ? 1 : this.samples);
    // Smaller calls come before fewer.
    this.calls = Math.min(Math.max(Math.floor(calls * room), this.calls), Math.floor(this.samples));
    return wasLate;
  }

  /** Whether the time is nearly all fixed cost, so that calls may double however near the deadline they are. */
  private costsLittleMore(size: number, ms: number): boolean {
    return size >= 2 * this.smallest.size && ms - this.smallest.ms < (this.timeoutMs - ms) / MOST_GROWTH;
  }
}
