import { count } from "../../../results/wording.ts";
import { callForJson, isGone, withQuery } from "../../api/client.ts";
import type { Job, Rows } from "../../api/types.ts";
import { byId, element } from "../../dom.ts";
import { Latest } from "../../latest.ts";
import { isActive } from "../jobs/job-bar.ts";
import { reportFailure } from "../notices.ts";
import { Pager } from "../pager.ts";
import { Cells } from "./cells.ts";
import { Drafts } from "./drafts.ts";
import { focusOnCell, isTyping, redrawRow, scrollToOpenRows, showRows, startGrid } from "./grid.ts";
import { type Entries, saveDrafts } from "./save.ts";

/* Every sample of an ask-and-tell job, in a table to type in. It holds a page of rows at a time. */

const PAGE_ROWS = 100;
/** The service reads all of a job's samples for each page, so a larger job's rows are read only on request. */
const MOST_UNASKED = 10_000;

type Kind = keyof Rows["counts"] | "typed";

const sheet = byId<HTMLDetailsElement>("sample-sheet");
const summary = byId("sheet-summary");
const kind = byId<HTMLSelectElement>("sheet-kind");
const saveButton = byId("sheet-save");
const pager = new Pager(byId("sheet-pager"), "rows", PAGE_ROWS, turnPage);
const loads = new Latest();
let entries: Entries & { isLarge: boolean; onSaved: (hasCorrected: boolean) => void };
let counts: Rows["counts"] | undefined;
let saving: Promise<void> = Promise.resolve();

sheet.addEventListener("toggle", () => sheet.open && entries.isLarge && refreshSheet());
kind.addEventListener("change", () => {
  pager.turnTo(0);
  turnPage();
});
// Saves take turns, so a double click tells nothing twice.
saveButton.addEventListener("click", () => {
  const own = entries;
  saving = saving.then(() => reportFailure(save(own)));
});

/** The same job again keeps its page and its place. */
export function openSheet(job: Job, onSaved: (hasCorrected: boolean) => void): void {
  const { id: jobId, request, resumedFrom } = job;
  if (entries?.jobId !== jobId) {
    const [cells, drafts, isLarge] = [new Cells(request), Drafts.of(jobId), request.budget > MOST_UNASKED];
    if (resumedFrom) drafts.takeOver(Drafts.of(resumedFrom));
    entries = { jobId, cells, drafts, hitches: new Map(), isLarge, onSaved };
    counts = undefined;
    kind.value = "all";
    pager.turnTo(0);
    pager.show(0, true);
    startGrid(cells.names);
    say("", "");
    showCounts();
    sheet.open = drafts.size > 0 || (isActive(job) && !isLarge);
  }
  refreshSheet();
}

/** Makes room for the answer, unless something is left to see to. */
export function foldSheet(): void {
  if (entries.drafts.size > 0 || isTyping()) return;
  if (sheet.contains(document.activeElement)) summary.focus({ preventScroll: true });
  sheet.open = false;
}

export async function refreshSheet(): Promise<void> {
  const signal = loads.start();
  if (entries.isLarge && !sheet.open) return;
  // The job's own view tells of its deletion.
  await reportFailure(
    load(signal).catch((error) => isGone(error) || Promise.reject(error)),
    signal,
  );
}

function turnPage(): void {
  refreshSheet().then(scrollToOpenRows);
}

async function load(signal: AbortSignal): Promise<void> {
  const { jobId, drafts, hitches } = entries;
  const [wanted, { offset }] = [kind.value as Kind, pager];
  const only = wanted === "all" || wanted === "typed" ? undefined : wanted;
  const path = withQuery(`jobs/${jobId}/rows`, { only, offset, limit: PAGE_ROWS });
  const page = await callForJson<Rows>(path, { signal, isBackground: true });
  const hasNewRound = wanted === "all" && page.counts.all > (counts?.all ?? 0) && !isTyping();
  counts = page.counts;
  const total = wanted === "typed" ? drafts.size : (counts[wanted] ?? 0);
  if (hasNewRound && counts.open > 0) pager.turnTo(counts.all - counts.open);
  if (pager.offset >= total) pager.turnTo(total - 1);
  if (pager.offset !== offset) await load(signal);
  else {
    const typed = drafts.all().slice(offset, offset + PAGE_ROWS);
    showRows(wanted === "typed" ? typed.map(({ row }) => row) : page.rows, entries, (id) => {
      hitches.delete(id);
      redrawRow(id);
      say("", "");
      showCounts();
    });
    pager.show(total, true);
    byId("sheet-empty").hidden = total > 0;
    showCounts();
  }
  if (hasNewRound) scrollToOpenRows();
}

function showCounts(): void {
  const { all = 0, open = 0, failed = 0, suspect } = counts ?? {};
  const parts: [amount: number, text: string, tone: string][] = [
    [all - open, "saved", ""],
    [open, "open", ""],
    [failed, failed === 1 ? "failed run" : "failed runs", "warning"],
    [suspect ?? 0, suspect === 1 ? "looks wrong" : "look wrong", "warning"],
    [entries.drafts.size, "not saved", "error"],
  ];
  const said = parts.filter(([amount]) => amount > 0);
  summary.replaceChildren(
    element("strong", "", "Samples"),
    ...said.flatMap(([amount, text, tone]) => [" · ", element("span", `word ${tone}`, `${count(amount)} ${text}`)]),
  );
  // To list none would say that all are right.
  byId("sheet-suspect").hidden = suspect === undefined;
}

async function save(own: typeof entries): Promise<void> {
  if (own.drafts.size === 0) return;
  const { added, corrected, failure } = await saveDrafts(own);
  if (own === entries) {
    const left = own.drafts.size;
    const sentences = [
      added > 0 && `Saved ${rows(added)}.`,
      corrected > 0 && `Corrected ${rows(corrected)}.`,
      left > 0 && `${rows(left)} ${left === 1 ? "is" : "are"} not saved, and kept as typed.`,
    ];
    say(left > 0 ? "error" : "succeeded", sentences.filter(Boolean).join(" "));
    if (added + corrected > 0) own.onSaved(corrected > 0);
    await refreshSheet();
    await showFirstHitch(own);
  }
  if (failure) throw failure;
}

async function showFirstHitch({ hitches }: Entries): Promise<void> {
  if (hitches.size === 0 || isTyping()) return;
  const [id, { column }] = [...hitches].reduce((a, b) => (a[0] < b[0] ? a : b));
  focusOnCell(id, column);
  if (isTyping()) return;
  // It is on another page.
  kind.value = "typed";
  pager.turnTo(0);
  await refreshSheet();
  focusOnCell(id, column);
}

function rows(amount: number): string {
  return `${count(amount)} ${amount === 1 ? "row" : "rows"}`;
}

function say(tone: string, text: string): void {
  Object.assign(byId("sheet-saved"), { className: tone, textContent: text });
}
