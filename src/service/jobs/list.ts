import type { JobStore } from "./backend.ts";
import { idAt, type Job } from "./job.ts";

/** A job's request may hold a large body template, and the main thread parses and writes all of a page. */
const MAX_PAGE_BYTES = 2 * 2 ** 20;

export interface Page {
  jobs: Job[];
  /** The position below which the next page starts, if there is more. */
  next?: string;
}

/** An owner's jobs, newest first: at most `limit`, and as many as fit, but always one. */
export async function readPage(store: JobStore, owner: string, limit: number, before?: string): Promise<Page> {
  const listed = await store.list(owner, limit + 1, before);
  const positions: string[] = [];
  let pageBytes = 0;
  for (const { position, bytes } of listed.slice(0, limit)) {
    pageBytes += bytes;
    if (pageBytes > MAX_PAGE_BYTES && positions.length > 0) break;
    positions.push(position);
  }
  const jobs = await Promise.all(positions.map((position) => store.get(idAt(position))));
  const hasMore = positions.length < listed.length;
  return { jobs: jobs.filter((job) => job !== undefined), next: hasMore ? positions.at(-1) : undefined };
}
