import { setImmediate } from "node:timers/promises";
import type { Moments } from "../../math/statistics/moments.ts";
import type { AskedSample } from "../../oracles/ask-tell/ledger.ts";
import { FAILED } from "../../oracles/ask-tell/pages.ts";
import { MAX_ASKED } from "../../oracles/ask-tell/spec.ts";
import { oversized, refusal, type Terms, type Told } from "../../oracles/ask-tell/told.ts";
import { callSeeds } from "../../oracles/call-seeds.ts";
import type { Entry } from "../../oracles/journal/entries.ts";
import { eachX, momentsOf, takenPart } from "../../oracles/samples.ts";
import type { Call, Source } from "../../oracles/source.ts";

/** A call that waits for its values. */
interface Pending {
  call: Call;
  /** Its samples' ids count up from this. */
  firstId: number;
  values: Float64Array;
  isTold: Uint8Array;
  left: number;
  resolve(moments: Moments): void;
  reject(reason: unknown): void;
}

/** Samples that the parent process takes. Each call is answered once all of its samples are told. */
export class ParentSource implements Source {
  readonly batchSize: number;
  readonly concurrency: number;
  private readonly terms: Terms;
  private readonly width: number;
  private readonly pending = new Map<number, Pending>();
  private unasked: AskedSample[] = [];
  private nextId = 1;
  private wake = (): void => {};

  constructor(terms: Terms, batchSize: number) {
    this.batchSize = Math.min(batchSize, MAX_ASKED);
    this.concurrency = Math.floor(MAX_ASKED / this.batchSize);
    this.terms = terms;
    this.width = terms.outputs?.length ?? 1;
  }

  readonly answer = (call: Call): Promise<Moments> =>
    new Promise((resolve, reject) => {
      const xs = eachX(call.plan, this.terms.variables);
      const [values, isTold] = [new Float64Array(xs.length * this.width), new Uint8Array(xs.length)];
      const waiting = { call, firstId: this.nextId, values, isTold, left: xs.length, resolve, reject };
      const seedOf = xs.length > 1 ? callSeeds(call.seed) : (): number => call.seed;
      for (const [k, x] of xs.entries()) {
        this.pending.set(this.nextId, waiting);
        this.unasked.push({ id: this.nextId++, x, seed: seedOf(k) } as AskedSample);
      }
      this.wake();
    });

  /** Resolves once there are samples to hand out, and all the calls that can be made at once have been. */
  async whenWanted(): Promise<undefined> {
    if (this.unasked.length === 0)
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    await setImmediate();
  }

  handOut(): AskedSample[] {
    return this.unasked.splice(0);
  }

  /** Takes all of a tell or none, and says how many samples were new. One that was told before is ignored. */
  tell(told: Told): number {
    const objections = oversized(told, this.terms);
    if (objections.length > 0) throw refusal("invalid-request", told, objections);
    const { pending, width } = this;
    const before = pending.size;
    for (const [i, id] of told.id.entries()) {
      const waiting = pending.get(id);
      if (!waiting) continue;
      pending.delete(id);
      const { call, firstId, values, isTold } = waiting;
      for (let k = 0; k < width; k++) {
        const y = told.y[i * width + k];
        values[(id - firstId) * width + k] = y === FAILED ? Number.NaN : y;
      }
      isTold[id - firstId] = 1;
      if (--waiting.left === 0) waiting.resolve(momentsOf(call.plan, values, call.missing));
    }
    return before - pending.size;
  }

  abandon(reason: unknown): void {
    for (const { reject } of this.pending.values()) reject(reason);
  }

  /** What was told of the calls that were never answered whole. */
  partlyTold(): Entry[] {
    return [...new Set(this.pending.values())]
      .filter(({ isTold }) => isTold.includes(1))
      .map(({ call, values, isTold }) => ({ index: call.index, ...takenPart(call, values, isTold) }));
  }
}
