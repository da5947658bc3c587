import { type Entry, type Extent, encodeEntry, samplesIn } from "./entries.ts";

/** Bytes to put at an offset of a journal. Making the same write twice does no harm. */
export interface JournalWrite {
  offset: number;
  bytes: Uint8Array;
  /** In the whole journal, this write included. */
  samplesUsed: number;
}

/** Appends entries in order, one write at a time. Those that come during a write share the next. */
export class JournalWriter {
  /** The index after the highest so far. */
  nextCall: number;
  private readonly save: (write: JournalWrite) => Promise<void>;
  private offset: number;
  private samplesUsed: number;
  private waiting: Entry[] = [];
  private lastWrite = Promise.resolve();

  constructor({ intactBytes, samplesUsed, nextCall }: Extent, save: (write: JournalWrite) => Promise<void>) {
    this.nextCall = nextCall;
    this.save = save;
    this.offset = intactBytes;
    this.samplesUsed = samplesUsed;
  }

  /** Resolves once the entry is saved. After one failed write all fail, so that the journal has no gap. */
  append(entry: Entry): Promise<void> {
    this.nextCall = Math.max(this.nextCall, entry.index + 1);
    if (this.waiting.push(entry) === 1) this.lastWrite = this.lastWrite.then(() => this.writeWaiting());
    return this.lastWrite;
  }

  private writeWaiting(): Promise<void> {
    const entries = this.waiting.splice(0);
    const parts = entries.map(encodeEntry);
    // Buffer.concat may return a view of a shared pool, all of which would be copied to another thread.
    const bytes = parts.length === 1 ? parts[0] : new Uint8Array(Buffer.concat(parts));
    const offset = this.offset;
    this.offset += bytes.length;
    for (const entry of entries) this.samplesUsed += samplesIn(entry);
    return this.save({ offset, bytes, samplesUsed: this.samplesUsed });
  }
}
