/** Lets a fixed number of pieces of work run at once; the rest wait their turn in order of arrival. */
export class Slots {
  private free: number;
  private readonly line = new Set<() => void>();

  constructor(count: number) {
    this.free = count;
  }

  get waiting(): number {
    return this.line.size;
  }

  /** Runs `work` in a slot. An abort while it waits takes it out of the line, and rejects with the reason. */
  async use<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
    signal.throwIfAborted();
    if (this.free > 0) this.free--;
    else await this.turn(signal);
    try {
      return await work();
    } finally {
      const [next] = this.line;
      if (next) next();
      else this.free++;
    }
  }

  private turn(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const enter = (): void => {
        this.line.delete(enter);
        signal.removeEventListener("abort", leave);
        resolve();
      };
      const leave = (): void => {
        this.line.delete(enter);
        reject(signal.reason);
      };
      this.line.add(enter);
      signal.addEventListener("abort", leave, { once: true });
    });
  }
}
