import { join } from "node:path";
import { type Database, type Key, open, type RootDatabase } from "lmdb";
import type { Pages } from "../../../oracles/ask-tell/pages.ts";
import { checkFormat, FORMAT_VERSION, type Listed } from "../backend.ts";
import { isActive, type Job, positionOf } from "../job.ts";
import { PRIVATE_FILES } from "./lock.ts";

/** Sorts after any id or position. */
const LAST = "~";

/** The job records in LMDB, with their outputs and indices. Call `put` and `remove` inside `commit`. */
export class Tables {
  private readonly root: RootDatabase;
  private readonly jobs: Database<Job, string>;
  private readonly outputs: Database<string, string>;
  /** By job id and name. */
  private readonly pages: Database<Uint8Array, Key>;
  /** Job ids, under the keys of `indexKeys`. */
  private readonly index: Database<string, Key>;

  constructor(folder: string) {
    // Without these two, a commit is on disk when it resolves, and a failed one leaves no unhandled rejection.
    const commits = { overlappingSync: false, eventTurnBatching: false };
    this.root = open({ path: join(folder, "jobs.mdb"), ...commits, ...PRIVATE_FILES });
    const meta = this.root.openDB<number, string>("meta", { encoding: "json" });
    const format = meta.get("format");
    if (format !== undefined) checkFormat(format, "DATA_DIR");
    if (format !== FORMAT_VERSION) meta.putSync("format", FORMAT_VERSION);
    this.jobs = this.root.openDB("jobs", { encoding: "json" });
    this.outputs = this.root.openDB("outputs", { encoding: "string" });
    this.pages = this.root.openDB("pages", { encoding: "binary" });
    this.index = this.root.openDB("index", { encoding: "string" });
  }

  /** Runs `writes` as one transaction. If that fails, the error is the system's own, such as ENOSPC. */
  commit<T>(writes: () => T): Promise<T> {
    return this.root.transaction(writes).catch((error) => error.commitError ?? Promise.reject(error));
  }

  job(id: string): Job | undefined {
    return this.jobs.get(id);
  }

  output(id: string): string | undefined {
    return this.outputs.get(id);
  }

  page(id: string, name: string): Uint8Array | undefined {
    return this.pages.get([id, name]);
  }

  put(job: Job, output?: string, pages: Pages = new Map()): void {
    for (const [name, bytes] of pages) this.pages.put([job.id, name], bytes);
    this.unindex(job.id);
    for (const key of indexKeys(job)) this.index.put(key, job.id);
    this.jobs.put(job.id, job);
    if (output !== undefined) this.outputs.put(job.id, output);
  }

  remove(id: string): void {
    this.unindex(id);
    this.jobs.remove(id);
    this.outputs.remove(id);
    for (const key of Array.from(this.pages.getKeys({ start: [id], end: [id, LAST] }))) this.pages.remove(key);
  }

  ownedBy(owner: string, limit: number, before = LAST): Listed[] {
    const range = {
      start: ["owner", owner, before],
      end: ["owner", owner],
      exclusiveStart: true,
      reverse: true,
      limit,
    };
    return Array.from(this.index.getRange(range), ({ key, value: id }) => ({
      position: (key as string[])[2],
      bytes: this.jobs.getBinaryFast(id)?.length ?? 0,
    }));
  }

  active(): string[] {
    return this.ids({ start: ["active"], end: ["active", LAST] });
  }

  countActive(client: string): number {
    return this.index.getKeysCount({ start: ["active", client], end: ["active", client, LAST] });
  }

  endedBefore(time: number): string[] {
    return this.ids({ start: ["ended"], end: ["ended", time], limit: 100 });
  }

  close(): Promise<void> {
    return this.root.close();
  }

  private ids(range: Parameters<Database["getRange"]>[0]): string[] {
    return Array.from(this.index.getRange(range), ({ value }) => value);
  }

  private unindex(id: string): void {
    const job = this.job(id);
    for (const key of job ? indexKeys(job) : []) this.index.remove(key);
  }
}

function indexKeys(job: Job): Key[] {
  return [
    ["owner", job.owner, positionOf(job)],
    isActive(job) ? ["active", job.client, job.id] : ["ended", job.endedAt ?? 0, job.id],
  ];
}
