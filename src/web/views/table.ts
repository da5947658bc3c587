import { partsOfResult } from "../../results/several.ts";
import type { AnyForm, OneOrSeveral } from "../../results/types.ts";
import type { FitResult, SurfaceFitResult } from "../../runs/fit/fit-samples.ts";
import type { Preview } from "../../tables/preview.ts";
import { callForJson, invalidField, Refusal, withQuery } from "../api/client.ts";
import { byId, onSubmit } from "../dom.ts";
import { contentsOf, control, setValues } from "../form/controls.ts";
import { BLANK, showDraft, typedDraft } from "../form/drafts.ts";
import { readFitOptions, readTableOptions } from "../form/read-request.ts";
import { chooseSource, chosenSource, clearDomain } from "../form/request-form.ts";
import type { DropTarget } from "../form/table-drop.ts";
import { hasVariables, setOwnVariables } from "../form/variable-rows.ts";
import { keepTable, keptTable, linkedTable, linkTable, newTableId } from "../kept-tables.ts";
import { isPlainCsv } from "../recipes/plain-csv.ts";
import { showRecipe } from "./export/copy-as.ts";
import { type Columns, pickedColumns, showFirstRows } from "./first-rows.ts";
import { reportFailure } from "./notices.ts";
import { showApproximation, showSubject } from "./result.ts";
import { present, reveal, type Showing } from "./stage.ts";

type Fit = OneOrSeveral<FitResult<AnyForm> | SurfaceFitResult>;

const READING_OPTIONS = ["encoding", "separator", "decimal", "header", "skip", "dates", "sheet", "block"];
const WORKBOOK = /\.xls[xm]$/i;
/** Where the first rows would push the plot off the screen. */
const NARROW = matchMedia("(max-width: 56rem)");

const card = byId<HTMLDetailsElement>("table");
const picker = byId("picker");
const fileInput = control("file");
/** The table that the form's options were typed for. */
let current: { id: string; likeness: string } | undefined;

export const tableDrop: DropTarget = {
  invitation: "Drop the file to fit it",
  take(files: FileList): void {
    fileInput.files = files;
    chooseSource("table");
    present(fitTable);
  },
};

fileInput.addEventListener("change", () => fileInput.files?.length && present(fitTable));
control("sheet").addEventListener("change", () => setColumns("", ""));
control("x-column").addEventListener("change", () => setOwnVariables(undefined));
onSubmit(picker, () => present(fitPicked, picker));

/** Fits the table that the address names again, with its options in the form. There is nothing to show without one. */
export async function openLinkedTable(signal: AbortSignal): Promise<Showing | undefined> {
  const id = linkedTable();
  if (!id) return undefined;
  const { name, contents, draft, confidence } = await keptTable(id);
  const likeness = await likenessOf(name, contents);
  signal.throwIfAborted();
  const transfer = new DataTransfer();
  transfer.items.add(new File([contents], name));
  fileInput.files = transfer.files;
  current = { id, likeness };
  chooseSource("table");
  showDraft(draft);
  setValues({ confidence });
  // What goes into the fit must not do so unseen.
  for (const [id, value] of Object.entries(draft.values))
    if (value) control(id).closest("details")?.setAttribute("open", "");
  return fitTable(signal);
}

/** Fits the form's table. If that fails it still takes the stage, so that no other run's plots pass for its own. */
export async function fitTable(signal: AbortSignal): Promise<Showing> {
  const file = fileInput.files?.[0];
  if (!file) throw invalidField("/oracle", "is required: choose one, or drop it on the page");
  const { name } = file;
  const contents = await contentsOf(file);
  const likeness = await likenessOf(name, contents);
  signal.throwIfAborted();
  const id = turnTo(likeness);
  byId("sheet-field").hidden = !WORKBOOK.test(name);
  const [isKept, isPlain, [preview, fit]] = await Promise.all([
    keepTable({ id, name, contents, draft: typedDraft(), confidence: control("confidence").value }),
    isPlainCsv(contents),
    Promise.allSettled([previewOf(contents, signal), fitOf(contents, signal)]),
  ]);
  const rows = preview.status === "fulfilled" ? preview.value : undefined;

  return async (shown) => {
    if (isKept) linkTable(id, shown);
    if (fit.status === "rejected") return showRefused(name, rows, fit.reason);
    const { result, options } = fit.value;
    const parts = partsOfResult(result).map(([, one]) => one);
    const [first] = parts;
    const { x = [] } = first.columns ?? {};
    const y = parts.flatMap(({ columns }) => columns?.y ?? []);
    const plainColumns = isPlain ? { x, y: y.length > 1 ? y : y[0] } : undefined;
    showSubject({ ...first, title: name });
    showRecipe(
      { path: withQuery("fit", options), payload: { fileName: name } },
      { fileName: name, options, plainColumns },
    );
    showCard(name, rows, { x: [x].flat(), y }, `· columns: ${y.join(", ")} against ${[x].flat().join(", ")}`);
    card.hidden = !rows;
    if (NARROW.matches) card.open = false;
    if ("variables" in first && chosenSource() === "table" && !hasVariables()) setOwnVariables(first.variables);
    await showApproximation(result, undefined, shown);
  };
}

/** What a file shares with itself when it is saved again: its name and, unless it is packed, its first two lines. */
async function likenessOf(name: string, contents: Blob): Promise<string> {
  const top = WORKBOOK.test(name) ? "" : await contents.slice(0, 4096).text();
  return JSON.stringify([name, ...top.split(/[\r\n]+/, 2)]);
}

/** Nothing that was typed for one table applies to another. Gives the table's id. */
function turnTo(likeness: string): string {
  chooseSource("table");
  if (current?.likeness === likeness) return current.id;
  if (current) showDraft(BLANK);
  current = { id: newTableId(), likeness };
  return current.id;
}

async function previewOf(contents: Blob, signal: AbortSignal): Promise<Preview> {
  const options = Object.entries(readTableOptions()).filter(([name]) => READING_OPTIONS.includes(name));
  return callForJson(withQuery("preview", Object.fromEntries(options)), { body: contents, signal });
}

async function fitOf(contents: Blob, signal: AbortSignal): Promise<{ result: Fit; options: object }> {
  const options = readFitOptions();
  return { options, result: await callForJson(withQuery("fit", options), { body: contents, signal }) };
}

async function fitPicked(signal: AbortSignal): Promise<Showing> {
  const { x, y } = pickedColumns();
  chooseSource("table");
  setColumns(x, y);
  return fitTable(signal);
}

function showRefused(name: string, rows: Preview | undefined, error: unknown): Promise<void> {
  const refused = error instanceof Refusal ? error.problem.errors?.[0] : undefined;
  const isOfColumns = rows !== undefined && (refused?.pointer === "/x" || refused?.pointer === "/y");
  const typed = { x: control("x-column").value.split(","), y: control("y-column").value.split(",") };
  reveal("table");
  showCard(name, rows, typed, isOfColumns ? "is not fitted yet: pick its columns." : "is not fitted: see the message.");
  if (!isOfColumns) return reportFailure(Promise.reject(error));
  // The service's remedy is a query, which the boxes stand in for.
  const cause = refused.detail.replace(/\. Set `[^.]*\?[xy]=[^.]*\.$/, ".");
  return reportFailure(Promise.reject(invalidField(refused.pointer, cause)), undefined, picker);
}

function showCard(name: string, rows: Preview | undefined, picked: Columns, state: string): void {
  byId("table-name").textContent = name;
  byId("table-state").textContent = state;
  card.hidden = false;
  card.open = true;
  picker.hidden = !rows;
  if (rows) showFirstRows(rows, picked);
}

/** A domain belongs to the x for which it was typed. */
function setColumns(x: string, y: string): void {
  if (x !== control("x-column").value) clearDomain();
  setValues({ "x-column": x, "y-column": y });
}
