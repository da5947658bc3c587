import type { Pool } from "../pool/pool.ts";
import type { JobStore } from "./backend.ts";
import type { Job } from "./job.ts";
import { standingOf } from "./rounds.ts";

export interface Reading {
  store: JobStore;
  pool: Pool;
  signal: AbortSignal;
}

/** A journal of all of the job's samples, with those told of a round that is unfinished. */
export async function journalOf(job: Job, { store, pool, signal }: Reading): Promise<Uint8Array> {
  return job.round ? pool.run("journalWithTold", await standingOf(job, store), signal) : store.journal(job.id);
}
