import type { JobStore } from "./backend.ts";
import { idAt, type Job } from "./job.ts";

/** A job's request may hold a large body template, and the main thread parses and writes all of a page. */
const MAX_PAGE_BYTES = 2 * 2 ** 20;

/** A search that has read so many jobs ends its page, however few it has found. */
const MOST_SEARCHED = 2000;

export interface Page {
  jobs: Job[];
  /** The position below which the next page starts, if there is more. */
  next?: string;
}

export interface Search {
  label?: string;
  /** A job that is `waiting` for its samples also counts as `running`. */
  status?: Job["status"];
}

export function matches({ request, status }: Job, { label = "", status: wanted }: Search): boolean {
  const own = request.label?.toLowerCase() ?? "";
  const hasStatus = wanted === undefined || wanted === status || (wanted === "running" && status === "waiting");
  return (
    hasStatus &&
    label
      .toLowerCase()
      .split(/\s+/)
      .every((word) => own.includes(word))
  );
}

/** An owner's jobs that are wanted, newest first: at most `limit`, and as many as fit, but always one. */
export async function readPage(
  store: JobStore,
  owner: string,
  limit: number,
  before: string | undefined,
  isWanted: (job: Job) => boolean,
): Promise<Page> {
  const jobs: Job[] = [];
  let [next, pageBytes] = [before, 0];
  for (let searched = 0; searched < MOST_SEARCHED; ) {
    const listed = await store.list(owner, Math.max(limit + 1, searched), next);
    if (listed.length === 0) return { jobs };
    for (const { position, bytes } of listed) {
      const job = await store.get(idAt(position));
      if (job && isWanted(job)) {
        pageBytes += bytes;
        if (jobs.length === limit || (pageBytes > MAX_PAGE_BYTES && jobs.length > 0)) return { jobs, next };
        jobs.push(job);
      }
      [next, searched] = [position, searched + 1];
    }
  }
  return { jobs, next };
}
