import type { AnyForm } from "../../results/types.ts";
import type { FitResult, SurfaceFitResult } from "../../runs/fit/fit-samples.ts";
import { callForJson, invalidField, Refusal, withQuery } from "../api/client.ts";
import { byId, onSubmit } from "../dom.ts";
import { contentsOf, control, setValues } from "../form/controls.ts";
import { readFitOptions, readTableOptions } from "../form/read-request.ts";
import { chooseSource, chosenSource, clearDomain } from "../form/request-form.ts";
import type { DropTarget } from "../form/table-drop.ts";
import { hasVariables, setOwnVariables } from "../form/variable-rows.ts";
import { showRecipe } from "./export/copy-as.ts";
import { type Columns, type Preview, pickedColumns, showFirstRows } from "./first-rows.ts";
import { reportFailure } from "./notices.ts";
import { showApproximation, showSubject } from "./result.ts";
import { present, reveal, type Showing } from "./stage.ts";

type Fit = FitResult<AnyForm> | SurfaceFitResult;

const READING_OPTIONS = ["encoding", "separator", "decimal", "header", "skip", "dates", "sheet", "block"];
/** Where the first rows would push the plot off the screen. */
const NARROW = matchMedia("(max-width: 56rem)");

const card = byId<HTMLDetailsElement>("table");
const picker = byId("picker");
const fileInput = control("file");
let lastName: string | undefined;

export const tableDrop: DropTarget = {
  invitation: "Drop the file to fit it",
  take(files: FileList): void {
    fileInput.files = files;
    turnToTable();
    takeFile();
  },
};

fileInput.addEventListener("change", takeFile);
control("sheet").addEventListener("change", () => setColumns("", ""));
control("x-column").addEventListener("change", () => setOwnVariables(undefined));
onSubmit(picker, () => present(fitPicked, picker));

/** Fits the form's table. If that fails it still takes the stage, so that no other run's plots pass for its own. */
export async function fitTable(signal: AbortSignal): Promise<Showing> {
  const file = fileInput.files?.[0];
  if (!file) throw invalidField("/oracle", "is required: choose one, or drop it on the page");
  const contents = contentsOf(file);
  const [preview, fit] = await Promise.allSettled([previewOf(contents, signal), fitOf(contents, signal)]);
  const rows = preview.status === "fulfilled" ? preview.value : undefined;

  return async (shown) => {
    if (fit.status === "rejected") return showRefused(file.name, rows, fit.reason);
    const { result, options } = fit.value;
    const origin = { path: withQuery("fit", options), payload: { fileName: file.name } };
    const { x = [], y = [] } = result.columns ?? {};
    showSubject({ ...result, title: file.name });
    showRecipe(origin, { fileName: file.name, options });
    showCard(file.name, rows, { x: [x].flat(), y: [y].flat() }, `· columns: ${y} against ${[x].flat().join(", ")}`);
    card.hidden = !rows;
    if (NARROW.matches) card.open = false;
    if ("variables" in result && chosenSource() === "table" && !hasVariables()) setOwnVariables(result.variables);
    await showApproximation(result, undefined, shown);
  };
}

async function previewOf(contents: Promise<Blob>, signal: AbortSignal): Promise<Preview> {
  const options = Object.entries(readTableOptions()).filter(([name]) => READING_OPTIONS.includes(name));
  return callForJson(withQuery("preview", Object.fromEntries(options)), { body: await contents, signal });
}

async function fitOf(contents: Promise<Blob>, signal: AbortSignal): Promise<{ result: Fit; options: object }> {
  const options = readFitOptions();
  return { options, result: await callForJson(withQuery("fit", options), { body: await contents, signal }) };
}

async function fitPicked(signal: AbortSignal): Promise<Showing> {
  const { x, y } = pickedColumns();
  turnToTable();
  setColumns(x, y);
  return fitTable(signal);
}

function showRefused(name: string, rows: Preview | undefined, error: unknown): Promise<void> {
  const refused = error instanceof Refusal ? error.problem.errors?.[0] : undefined;
  const isOfColumns = rows !== undefined && (refused?.pointer === "/x" || refused?.pointer === "/y");
  const typed = { x: control("x-column").value.split(","), y: [control("y-column").value] };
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

function turnToTable(): void {
  if (chosenSource() === "table") return;
  chooseSource("table");
  clearDomain();
}

/** The same file, saved again, keeps the choices that were made for it. */
function takeFile(): void {
  const name = fileInput.files?.[0]?.name;
  if (!name) return;
  if (lastName !== undefined && name !== lastName) {
    setColumns("", "");
    setValues({ sheet: "" });
  }
  lastName = name;
  byId("sheet-field").hidden = !/\.xls[xm]$/i.test(name);
  present(fitTable);
}

/** A domain belongs to the x for which it was typed. */
function setColumns(x: string, y: string): void {
  if (x !== control("x-column").value) clearDomain();
  setValues({ "x-column": x, "y-column": y });
}
