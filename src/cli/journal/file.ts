import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { Failure, invalidField } from "../../failure.ts";
import { decodeJournal, type Entry, encodeEntry, type Journal } from "../../oracles/journal/entries.ts";
import { JournalWriter } from "../../oracles/journal/writer.ts";
import { canonical, trying } from "../files.ts";
import type { Header } from "./header.ts";
import { lock } from "./lock.ts";

/** The file is a line of text, `heterocheb journal FORMAT CRC-32 HEADER`, and then the entries, each of one sample. */
const FORMAT = 1;
const FIRST_LINE = /^heterocheb journal (\d+) (?:(\d+) (.*))?/s;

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

/** A run's journal, held against other runs until it is closed. */
export class JournalFile {
  /** As the user wrote it. */
  readonly name: string;
  header: Header | undefined;
  samplesUsed = 0;
  nextCall = 0;
  private readonly path: string;
  private readonly unlock: () => void;
  private open: { descriptor: number; writer: JournalWriter } | undefined;

  constructor(name: string) {
    // It is replaced by renaming, which a device would not survive.
    if (fs.existsSync(name) && !fs.statSync(name).isFile()) throw invalidField("/journal", "must be a plain file");
    this.name = name;
    this.path = this.trying(() => canonical(name));
    this.unlock = this.trying(() => lock(this.path));
    try {
      const { header, journal } = this.read();
      if (journal.samplesUsed > 0) this.header = header;
      this.samplesUsed = journal.samplesUsed;
      this.nextCall = journal.nextCall;
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  get entries(): Entry[] {
    return this.read().journal.entries;
  }

  /** Replaces the file in one step, so that a kill leaves the old or the new, and readies it for `append`. */
  begin(header: Header, entries = this.entries): void {
    const json = JSON.stringify(header);
    const line = Buffer.from(`heterocheb journal ${FORMAT} ${crc32(json)} ${json}\n`);
    const body = Buffer.concat(entries.map(encodeEntry));
    const draft = `${this.path}.draft`;
    const descriptor = this.trying(() => {
      const opened = fs.openSync(draft, "w", fs.statSync(this.path, { throwIfNoEntry: false })?.mode);
      fs.writeFileSync(opened, Buffer.concat([line, body]));
      fs.fsyncSync(opened);
      fs.renameSync(draft, this.path);
      return opened;
    });
    const journal = decodeJournal(body);
    // A write is safe from a kill once it returns. Each starts where the last ended.
    const writer = new JournalWriter(journal, async ({ bytes, samplesUsed }) => {
      this.trying(() => fs.writeFileSync(descriptor, bytes));
      this.samplesUsed = samplesUsed;
      this.nextCall = writer.nextCall;
    });
    if (this.open) fs.closeSync(this.open.descriptor);
    this.open = { descriptor, writer };
    this.header = header;
    this.samplesUsed = journal.samplesUsed;
    this.nextCall = journal.nextCall;
  }

  append(entry: Entry): Promise<void> {
    if (!this.open) throw new Error("The journal has not begun.");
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

  private read(): { header?: Header; journal: Journal } {
    const bytes = this.trying(() => (fs.existsSync(this.path) ? fs.readFileSync(this.path) : Buffer.alloc(0)));
    if (bytes.length === 0) return { journal: decodeJournal(bytes) };
    const end = bytes.indexOf("\n");
    const [, format, checksum, json = ""] = FIRST_LINE.exec(bytes.toString("utf8", 0, end)) ?? [];
    const refuse = (problem: string): Failure => new Failure("conflict", `${this.name} ${problem} another --journal.`);
    if (!format) throw refuse("is not a journal, and was left as it is. Name");
    if (Number(format) !== FORMAT) throw refuse(`is a journal of format ${format}. Use a later heterocheb, or name`);
    if (Number(checksum) !== crc32(json)) throw refuse("has a damaged first line. Restore the file, or name");
    return { header: JSON.parse(json), journal: decodeJournal(bytes.subarray(end + 1)) };
  }

  private trying<T>(work: () => T): T {
    return trying(`keep the journal ${this.name}`, work);
  }
}
