import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { invalidField } from "../../failure.ts";
import { type Entry, encodeEntry, type IndexedJournal, indexJournal } from "../../oracles/journal/entries.ts";
import { JournalWriter } from "../../oracles/journal/writer.ts";
import { canonical, trying } from "../files.ts";
import { type GuessHeader, headerLine, readHeader } from "./first-line.ts";
import type { Header } from "./header.ts";
import { lock } from "./lock.ts";

/** A name of its own for a run that was given none. A temporary folder is the last resort, as a reboot may empty it. */
export function newJournalPath(): string {
  const name = `${new Date().toISOString().slice(0, 10)}-${randomBytes(4).toString("hex")}.journal`;
  try {
    const folder = join(process.env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "heterocheb");
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return join(folder, name);
  } catch {
    return join(tmpdir(), `heterocheb-${name}`);
  }
}

/** A run's journal, held against other runs until it is closed: a first line, and then an entry for each sample. */
export class JournalFile {
  /** As the user wrote it. */
  readonly name: string;
  header: Header | undefined;
  samplesUsed = 0;
  nextCall = 0;
  /** What was wrong with the file as it was found. */
  readonly damage: { isFirstLineRestored: boolean; bytes: number };
  private readonly guess: GuessHeader;
  private readonly path: string;
  private readonly unlock: () => void;
  /** The entries as they were last read or written whole, until one is appended. */
  private known: IndexedJournal | undefined;
  private open: { descriptor: number; writer: JournalWriter } | undefined;

  constructor(name: string, guess: GuessHeader) {
    // It is replaced by renaming, which a device would not survive.
    if (fs.existsSync(name) && !fs.statSync(name).isFile()) throw invalidField("/journal", "must be a plain file");
    this.name = name;
    this.guess = guess;
    this.path = this.trying(() => canonical(name));
    this.unlock = this.trying(() => lock(this.path));
    try {
      const { header, isRestored = false, journal } = this.read();
      this.known = journal;
      this.damage = { isFirstLineRestored: isRestored, bytes: journal.damagedBytes };
      if (journal.samplesUsed > 0) this.header = header;
      this.samplesUsed = journal.samplesUsed;
      this.nextCall = journal.nextCall;
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  /** Those that it has now, by rising index. */
  get entries(): Iterable<Entry> {
    return this.journal.entries;
  }

  /** Replaces the file in one step, so that a kill leaves the old or the new, and readies it for `append`. */
  begin(header: Header, dropped: ReadonlySet<number> = new Set()): void {
    const line = headerLine(header);
    const { entries, intactBytes } = this.journal;
    const bytes = Buffer.alloc(line.length + intactBytes);
    let end = line.copy(bytes);
    for (const entry of entries) {
      if (dropped.has(entry.index)) continue;
      const encoded = encodeEntry(entry);
      bytes.set(encoded, end);
      end += encoded.length;
    }
    const draft = `${this.path}.draft`;
    const descriptor = this.trying(() => {
      const opened = fs.openSync(draft, "w", fs.statSync(this.path, { throwIfNoEntry: false })?.mode);
      fs.writeFileSync(opened, bytes.subarray(0, end));
      fs.fsyncSync(opened);
      fs.renameSync(draft, this.path);
      return opened;
    });
    const journal = indexJournal(bytes.subarray(line.length, end));
    // A write is safe from a kill once it returns. Each starts where the last ended.
    const writer = new JournalWriter(journal, async ({ bytes, samplesUsed }) => {
      this.trying(() => fs.writeFileSync(descriptor, bytes));
      this.samplesUsed = samplesUsed;
      this.nextCall = writer.nextCall;
    });
    if (this.open) fs.closeSync(this.open.descriptor);
    this.open = { descriptor, writer };
    this.known = journal;
    this.header = header;
    this.samplesUsed = journal.samplesUsed;
    this.nextCall = journal.nextCall;
  }

  append(entry: Entry): Promise<void> {
    if (!this.open) throw new Error("The journal has not begun.");
    this.known = undefined;
    return this.open.writer.append(entry);
  }

  /** A journal that got no sample is not left lying about. */
  close(): void {
    this.trying(() => {
      if (this.open) {
        fs.fsyncSync(this.open.descriptor);
        fs.closeSync(this.open.descriptor);
        if (this.samplesUsed === 0) fs.rmSync(this.path, { force: true });
      }
      this.unlock();
    });
  }

  private get journal(): IndexedJournal {
    return this.known ?? this.read().journal;
  }

  private read(): { header?: Header; isRestored?: boolean; journal: IndexedJournal } {
    const bytes = this.trying(() => (fs.existsSync(this.path) ? fs.readFileSync(this.path) : Buffer.alloc(0)));
    if (bytes.length === 0) return { journal: indexJournal(bytes) };
    const { header, isRestored, length } = readHeader(bytes, this.name, this.guess);
    return { header, isRestored, journal: indexJournal(bytes.subarray(length)) };
  }

  private trying<T>(work: () => T): T {
    return trying(`keep the journal ${this.name}`, work);
  }
}
