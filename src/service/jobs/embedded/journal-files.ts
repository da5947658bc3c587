import { closeSync, constants, existsSync, mkdirSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { open, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { JournalWrite } from "../../../oracles/journal/writer.ts";
import { syncFolder } from "./sync-folder.ts";

/** A file opens with its number of samples, as a little-endian f64, so that progress needs no decoding. */
const HEADER_BYTES = 8;

/**
 * A file for each journal. A plain write is safe from a kill once it returns, and takes microseconds; an LMDB commit
 * that is safe from a power cut waits for the disk, which would slow a fast oracle.
 */
export class JournalFiles {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  }

  write(id: string, { offset, bytes, samplesUsed }: JournalWrite): void {
    this.withFile(id, constants.O_WRONLY | constants.O_CREAT, (file) => {
      for (let done = 0; done < bytes.length; )
        done += writeSync(file, bytes, done, bytes.length - done, HEADER_BYTES + offset + done);
      writeSync(file, Float64Array.of(samplesUsed), 0, HEADER_BYTES, 0);
    });
  }

  samplesUsed(id: string): number {
    const header = new Float64Array(1);
    if (existsSync(this.path(id))) this.withFile(id, "r", (file) => readSync(file, header, 0, HEADER_BYTES, 0));
    return header[0];
  }

  async read(id: string): Promise<Uint8Array> {
    return existsSync(this.path(id)) ? (await readFile(this.path(id))).subarray(HEADER_BYTES) : new Uint8Array();
  }

  /** Makes the journal safe from a power cut too. */
  async sync(id: string): Promise<void> {
    if (!existsSync(this.path(id))) return;
    const file = await open(this.path(id), "r+");
    await Promise.all([file.datasync().finally(() => file.close()), syncFolder(this.folder)]);
  }

  remove(id: string): void {
    rmSync(this.path(id), { force: true });
  }

  private path(id: string): string {
    return join(this.folder, id);
  }

  private withFile(id: string, flags: string | number, use: (file: number) => void): void {
    const file = openSync(this.path(id), flags, 0o600);
    try {
      use(file);
    } finally {
      closeSync(file);
    }
  }
}
