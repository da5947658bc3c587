import { withStorage } from "../../api/storage.ts";
import type { Row } from "../../api/types.ts";

/** What has been typed in a row, and is not yet with the service. */
export interface Draft {
  /** As the service last gave it. */
  row: Row;
  /** By column, for the cells that differ from the row's. */
  typed: Record<number, string>;
}

const ofJobs = new Map<string, Drafts>();

/** A job's drafts. They outlive a reload, and each has an item of its own, so that two tabs keep each other's. */
export class Drafts {
  private readonly byId = new Map<number, Draft>();
  private readonly prefix: string;
  /** Whether any would be lost with the tab. */
  private isUnstored = false;

  static of(jobId: string): Drafts {
    const drafts = ofJobs.get(jobId) ?? new Drafts(jobId);
    ofJobs.set(jobId, drafts);
    return drafts;
  }

  private constructor(jobId: string) {
    this.prefix = `heterocheb-typed:${jobId}:`;
    withStorage("localStorage", (storage) => {
      for (const [item, json] of Object.entries<string>(storage))
        if (item.startsWith(this.prefix)) this.byId.set(Number(item.slice(this.prefix.length)), JSON.parse(json));
    });
    addEventListener("beforeunload", (event) => this.isUnstored && this.size > 0 && event.preventDefault());
  }

  get size(): number {
    return this.byId.size;
  }

  all(): Draft[] {
    return [...this.byId.values()].sort((a, b) => a.row.id - b.row.id);
  }

  get(id: number): Draft | undefined {
    return this.byId.get(id);
  }

  /** A draft in which nothing is typed is dropped. */
  put(draft: Draft): void {
    const { id } = draft.row;
    const isEmpty = Object.keys(draft.typed).length === 0;
    if (isEmpty) this.byId.delete(id);
    else this.byId.set(id, draft);
    const isStored = withStorage("localStorage", (storage) => {
      if (isEmpty) storage.removeItem(this.prefix + id);
      else storage.setItem(this.prefix + id, JSON.stringify(draft));
      return true;
    });
    this.isUnstored ||= !isStored;
  }

  clear(): void {
    for (const { row } of this.all()) this.put({ row, typed: {} });
  }

  /** A resumed job has the same ids as the one that it came from. */
  takeOver(other: Drafts): void {
    for (const draft of other.all()) if (!this.get(draft.row.id)) this.put(draft);
    other.clear();
  }
}
