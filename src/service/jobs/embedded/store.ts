import { EventEmitter } from "node:events";
import { join } from "node:path";
import type { Logger } from "pino";
import { Failure } from "../../../failure.ts";
import type { Pages } from "../../../oracles/ask-tell/pages.ts";
import type { JournalWrite } from "../../../oracles/journal/writer.ts";
import type { JobStore, Listed } from "../backend.ts";
import { type Change, isActive, type Job, needsRunner } from "../job.ts";
import { JournalFiles } from "./journal-files.ts";
import { Tables } from "./tables.ts";

/** Jobs in a folder that this process has to itself. */
export class EmbeddedStore implements JobStore {
  private readonly tables: Tables;
  private readonly journals: JournalFiles;
  private readonly log: Logger;
  private readonly changes = new EventEmitter().setMaxListeners(0);
  /** Updates that are not on disk yet. They stay here if it is full, so that a job can still be seen to fail. */
  private readonly unsaved = new Map<string, { job: Job; output?: string; saved: Promise<void> }>();
  /** Commits under way. Nobody sees one until it is on disk, so other changes of that job wait for it. */
  private readonly committing = new Map<string, Promise<unknown>>();

  constructor(folder: string, log: Logger) {
    this.tables = new Tables(folder);
    this.journals = new JournalFiles(join(folder, "journals"));
    this.log = log;
  }

  async create(job: Job, journal: Uint8Array, maxActive: number, pages?: Pages): ReturnType<JobStore["create"]> {
    let isOurs = false;
    try {
      const outcome = await this.tables.commit(() => {
        if (this.tables.job(job.id)) return "exists";
        if (this.tables.countActive(job.client) >= maxActive) return "over-limit";
        isOurs = true;
        this.journals.remove(job.id);
        this.journals.write(job.id, { offset: 0, bytes: journal, samplesUsed: job.samplesUsed });
        this.tables.put(job, undefined, pages);
        return "created";
      });
      if (journal.length > 0) await this.journals.sync(job.id);
      return outcome;
    } catch (error) {
      // A refused job must not run at the next start.
      if (isOurs) await this.remove(job.id).catch(() => {});
      throw this.cannotWrite(error);
    }
  }

  /** Nobody hears of an end that a power cut could undo. */
  async get(id: string): Promise<Job | undefined> {
    const job = this.read(id);
    if (job && !isActive(job)) await this.unsaved.get(id)?.saved;
    return job;
  }

  async list(owner: string, limit: number, before?: string): Promise<Listed[]> {
    return this.tables.ownedBy(owner, limit, before);
  }

  /** The jobs to take up after a start, oldest first. */
  active(): Job[] {
    const jobs = this.tables.active().flatMap((id) => this.read(id) ?? []);
    return jobs.filter(needsRunner).sort((a, b) => a.createdAt - b.createdAt);
  }

  async update(id: string, change: Change, output?: string): Promise<Job | undefined> {
    while (this.committing.has(id)) await this.committing.get(id);
    const before = this.read(id);
    const changed = before && change(before);
    if (!before || !changed) return undefined;
    const job = { ...before, ...changed };
    const earlier = this.unsaved.get(id);
    const saved = Promise.resolve(earlier?.saved).then(() => this.save(id));
    this.unsaved.set(id, { job, output: output ?? earlier?.output, saved });
    this.changes.emit(id);
    await saved;
    return job;
  }

  async commit(id: string, change: Change, pages: Pages, output?: string): Promise<Job | undefined> {
    while (this.committing.has(id)) await this.committing.get(id);
    const written = this.write(id, change, pages, output).finally(() => this.committing.delete(id));
    this.committing.set(id, Promise.allSettled([written]));
    return written;
  }

  async pages(id: string, names: string[]): Promise<Pages> {
    const found: Pages = new Map();
    for (const name of names) {
      const page = this.tables.page(id, name);
      if (page) found.set(name, new Uint8Array(page));
    }
    return found;
  }

  async output(id: string): Promise<string | undefined> {
    return this.unsaved.get(id)?.output ?? this.tables.output(id);
  }

  async append({ id, lease }: Job, write: JournalWrite): Promise<boolean> {
    if (this.record(id)?.lease !== lease) return false;
    try {
      this.journals.write(id, write);
      return true;
    } catch (error) {
      throw this.cannotWrite(error);
    }
  }

  journal(id: string): Promise<Uint8Array> {
    return this.journals.read(id);
  }

  async remove(id: string): Promise<void> {
    // The journal goes first: on a full disk, that makes room for the commit.
    this.journals.remove(id);
    await this.tables.commit(() => this.tables.remove(id)).catch((error) => Promise.reject(this.cannotWrite(error)));
    this.unsaved.delete(id);
    this.changes.emit(id);
  }

  async endedBefore(time: number): Promise<string[]> {
    return this.tables.endedBefore(time);
  }

  subscribe(id: string, listener: () => void): () => void {
    this.changes.on(id, listener);
    return () => this.changes.off(id, listener);
  }

  async check(): Promise<void> {}

  async close(): Promise<void> {
    for (const [id, { saved }] of this.unsaved) await saved.then(() => this.save(id));
    await this.tables.close();
  }

  private record(id: string): Job | undefined {
    return this.unsaved.get(id)?.job ?? this.tables.job(id);
  }

  private read(id: string): Job | undefined {
    const job = this.record(id);
    return job && { ...job, samplesUsed: this.journals.samplesUsed(id) };
  }

  private async save(id: string): Promise<void> {
    const latest = this.unsaved.get(id);
    if (!latest) return;
    try {
      // The samples go first: a job that has ended never asks for them again.
      if (!isActive(latest.job)) await this.journals.sync(id);
      await this.tables.commit(() => this.isKept(latest.job) && this.tables.put(latest.job, latest.output));
      if (this.unsaved.get(id) === latest) this.unsaved.delete(id);
    } catch (error) {
      this.log.error({ err: error, job: id }, "cannot write to DATA_DIR; the job's state is kept in memory");
    }
  }

  private async write(id: string, change: Change, pages: Pages, output?: string): Promise<Job | undefined> {
    await this.unsaved.get(id)?.saved;
    const before = this.read(id);
    const changed = before && change(before);
    if (!before || !changed) return undefined;
    const job = { ...before, ...changed };
    try {
      // Only a running job can have written to its journal since the last commit.
      if (before.status === "running") await this.journals.sync(id);
      const isStored = await this.tables.commit(() => {
        if (!this.isKept(job)) return false;
        this.tables.put(job, output ?? this.unsaved.get(id)?.output, pages);
        return true;
      });
      if (!isStored) return undefined;
    } catch (error) {
      throw this.cannotWrite(error);
    }
    this.unsaved.delete(id);
    if (job.status !== before.status) this.changes.emit(id);
    return job;
  }

  /** It may have been removed, and its id given to another by the same Idempotency-Key. */
  private isKept({ id, createdAt }: Job): boolean {
    return this.tables.job(id)?.createdAt === createdAt;
  }

  private cannotWrite(error: unknown): Failure {
    this.log.error({ err: error }, "cannot write to DATA_DIR");
    const cause = (error as Error).message.split(/,|: Attempting/)[0];
    return new Failure(
      "storage-failed",
      `The job store cannot be written (${cause}). The disk of DATA_DIR may be full: free some space or delete ` +
        "old jobs, then try again. What was stored is intact.",
    );
  }
}
