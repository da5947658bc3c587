import { callForJson, Refusal } from "../../api/client.ts";
import type { Cells, Hitch } from "./cells.ts";
import type { Draft, Drafts } from "./drafts.ts";

/** One job's table, as far as saving needs it. */
export interface Entries {
  jobId: string;
  cells: Cells;
  drafts: Drafts;
  /** Why rows were not saved, by their ids. */
  hitches: Map<number, Hitch>;
}

export interface Saved {
  added: number;
  corrected: number;
  /** What kept the rest from the service. */
  failure?: unknown;
}

/** Tells every draft that can be told. The others stay, each with its hitch. */
export async function saveDrafts(entries: Entries): Promise<Saved> {
  const all = entries.drafts.all();
  const saved: Saved = { added: 0, corrected: 0 };
  entries.hitches.clear();
  try {
    // Corrections go first, as the last new row sets off the planning of a round. New rows go without `replace`, and so
    // never overwrite what somebody else has told meanwhile.
    const [told, open] = [all.filter(({ row }) => row.y), all.filter(({ row }) => !row.y)];
    saved.corrected = await tell(entries, told, true);
    saved.added = await tell(entries, open, false);
  } catch (failure) {
    saved.failure = failure;
  }
  return saved;
}

/** Resolves to how many were stored. */
async function tell(entries: Entries, wanted: Draft[], replace: boolean): Promise<number> {
  const { jobId, cells, drafts, hitches } = entries;
  const ready = wanted.flatMap((draft) => {
    const sample = cells.read(draft);
    if ("id" in sample) return { draft, sample };
    hitches.set(draft.row.id, sample);
    return [];
  });
  if (ready.length === 0) return 0;
  try {
    await callForJson(`jobs/${jobId}/tell`, { body: { samples: ready.map(({ sample }) => sample), replace } });
  } catch (error) {
    const objections = (error instanceof Refusal && error.problem.errors) || [];
    for (const { pointer, detail } of objections) {
      const [, , index, field] = pointer.split("/");
      const { row, typed } = ready[Number(index)]?.draft ?? {};
      const column = field === "x" ? Number(Object.keys(typed ?? {})[0]) : cells.settings.length;
      if (row) hitches.set(row.id, { column, detail });
    }
    // A refused tell stores nothing, so the rows without fault are told again.
    const rest = ready.map(({ draft }) => draft).filter(({ row }) => !hitches.has(row.id));
    if (rest.length === ready.length) throw error;
    return tell(entries, rest, replace);
  }
  // A row in which the user has typed on meanwhile is still a draft.
  for (const { row, typed } of ready.map(({ draft }) => draft))
    if (JSON.stringify(drafts.get(row.id)?.typed) === JSON.stringify(typed)) drafts.put({ row, typed: {} });
  return ready.length;
}
