import type { Pages } from "../../oracles/ask-tell/pages.ts";
import type { JournalWrite } from "../../oracles/journal/writer.ts";
import type { Lane } from "../pool/job-threads.ts";
import { StartError } from "../settings.ts";
import type { Change, Job } from "./job.ts";

/** Of `Job`, the journal's entries, a round's pages, and each store's layout. */
export const FORMAT_VERSION = 3;
/** Each later format only adds to it, so a store is migrated by marking it, which keeps out releases that cannot read it. */
const OLDEST_FORMAT = 1;

export function checkFormat(found: number, setting: "DATA_DIR" | "REDIS_URL"): void {
  if (!(found >= OLDEST_FORMAT && found <= FORMAT_VERSION))
    throw new StartError(
      `The jobs in ${setting} have format ${found}, and this release reads formats ${OLDEST_FORMAT} to ${FORMAT_VERSION}. ` +
        `Run the release that wrote them, or set another ${setting}.`,
    );
}

/**
 * Where jobs are kept. A store that cannot be reached for now throws a `busy` failure, and one that has no room
 * throws `storage-failed`.
 */
export interface JobStore {
  /**
   * Resolves once the job is safe, unless its id is taken or its client has `maxActive` active jobs. After a `busy`
   * failure the job may be stored or not, and the same call tells which.
   */
  create(job: Job, journal: Uint8Array, maxActive: number, pages?: Pages): Promise<"created" | "exists" | "over-limit">;
  get(id: string): Promise<Job | undefined>;
  /** Newest first, starting below the position `before`. */
  list(owner: string, limit: number, before?: string): Promise<Listed[]>;
  /** Applies `change`, and replaces the output, in one atomic step. Resolves to the job if it changed. */
  update(id: string, change: Change, output?: string): Promise<Job | undefined>;
  /**
   * As `update`, with pages in the same step. It is as safe as the store can make it before anyone sees it, and so is the
   * journal before it; or else it throws. Listeners hear of it only if the status changes.
   */
  commit(id: string, change: Change, pages: Pages, output?: string): Promise<Job | undefined>;
  /** Those of the named pages that exist. */
  pages(id: string, names: string[]): Promise<Pages>;
  /** The latest estimate, and in the end the result, as JSON. */
  output(id: string): Promise<string | undefined>;
  /** Resolves once a kill cannot lose the write; to false, without writing, if `job.lease` has lapsed. */
  append(job: Job, write: JournalWrite): Promise<boolean>;
  journal(id: string): Promise<Uint8Array>;
  remove(id: string): Promise<void>;
  /** The ids of some of the jobs that ended before this time; none only if there are none. */
  endedBefore(time: number): Promise<string[]>;
  /** Calls `listener` when any instance updates or removes the job. A call may be missed or spurious. */
  subscribe(id: string, listener: () => void): () => void;
  /** Throws unless the store can be reached, and takes writes. */
  check(): Promise<void>;
}

/** A job's place in its owner's list, and the size of its record. */
export interface Listed {
  position: string;
  bytes: number;
}

export type Ticket = Pick<Job, "id" | "ticket">;

/** Hands each job to some instance, and to another if that one dies. */
export interface JobQueue {
  /** Adding a ticket that is there already does nothing. */
  add(job: Job): Promise<void>;
  /** Takes out a job that still waits. If that fails, its entry is dropped when its turn comes. */
  remove(job: Job): Promise<void>;
  /** Starts taking jobs, up to `slots` at once in each lane. */
  start(work: (ticket: Ticket) => Promise<void>, slots: Record<Lane, number>): void;
  waiting(lane: Lane): Promise<number>;
  /** Takes no more jobs. */
  stop(): void;
}

export interface Backend {
  store: JobStore;
  queue: JobQueue;
  /** Call once the work in hand has ended. */
  close(): Promise<void>;
}
