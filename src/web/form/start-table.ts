import { count } from "../../results/wording.ts";
import type { Preview } from "../../tables/preview.ts";
import { callForJson, invalidField, Refusal, withQuery } from "../api/client.ts";
import type { Request } from "../api/types.ts";
import { byId, element } from "../dom.ts";
import { Latest } from "../latest.ts";
import { contentsOf, control, queryIn, setValues } from "./controls.ts";
import { labelled, select } from "./fields.ts";
import { clearMessages, showBeside } from "./messages.ts";
import { typedOutputNames } from "./output-rows.ts";
import { hasVariables, typedChoices, typedVariableNames } from "./variable-rows.ts";

/* Samples to start from: those of a table, which the service reads as soon as it is chosen, or those of a job. */

type Samples = NonNullable<Preview["samples"]>;
type Roles = Record<"x" | "y", string[]>;

const field = byId("start-field");
const offer = byId("add-start");
const pickers = byId("start-columns");
const fileInput = control("start-file");
const readings = new Latest();

let table: { bytes?: Blob; columns: Preview["columns"] } | undefined;
/** The column that the user has picked for a variable or an output, by the label of its picker. */
const picked = new Map<string, string>();
/** The query that was last sent, so that a change elsewhere in the form reads nothing again. */
let asked: string | undefined;
/** What the next run would start from, or why it cannot. */
let outcome: { samples: Samples } | { start: Request["start"] } | { objection: string } | undefined;

offer.addEventListener("click", () => {
  setOpen(true);
  fileInput.focus();
});
byId("remove-start").addEventListener("click", () => {
  fillStart(undefined);
  offer.focus();
});
fileInput.addEventListener("change", () => {
  // Another file's dates may be in another order.
  if (table) setValues({ "start-options": "" });
  readHead();
});
control("start-options").addEventListener("change", readHead);
pickers.addEventListener("change", ({ target }) => {
  const picker = target as HTMLSelectElement;
  picked.set(picker.labels[0].textContent, picker.value);
});
byId("request").addEventListener("change", readSamples);

export function fillStart(start: Request["start"]): void {
  readings.stop();
  table = undefined;
  setValues({ "start-file": "", "start-options": "" });
  pickers.replaceChildren();
  settle(start && { start }, start && `${count(start.x.length)} rows of the job, unless you choose a file.`);
  setOpen(start !== undefined);
}

export function readStart({ outputs }: Pick<Request, "outputs">): Request["start"] {
  if (!outcome || "start" in outcome) return outcome?.start;
  if ("objection" in outcome) throw invalidField("/start", outcome.objection);
  const { x, y } = outcome.samples;
  const isListed = hasVariables();
  return { x: x.map((row) => (isListed ? row : row[0])), y: y.map((row) => (outputs ? row : row[0])) };
}

function setOpen(open: boolean): void {
  field.hidden = !open;
  offer.hidden = open;
}

function settle(now: typeof outcome, state = ""): void {
  outcome = now;
  clearMessages(field);
  byId("start-state").textContent = state;
}

/** Resolves to nothing if the table is refused, which the field then says, or if a later reading has begun. */
async function preview(bytes: () => Promise<Blob>, columns: object = {}): Promise<Preview | undefined> {
  const signal = readings.start();
  settle({ objection: "is still being read. Try again" }, "Reading…");
  try {
    const path = withQuery("preview", { ...queryIn("start-options"), ...columns });
    const answer = await callForJson<Preview>(path, { body: await bytes(), signal });
    if (!answer.objection) return answer;
    throw invalidField("/start", answer.objection);
  } catch (error) {
    if (signal.aborted) return undefined;
    const objection = error instanceof Refusal ? error.problem.detail : String(error);
    settle({ objection });
    showBeside(field, "error", objection);
  }
}

async function readHead(): Promise<void> {
  const file = fileInput.files?.[0];
  if (!file) return table && fillStart(undefined);
  const own: typeof table = { columns: [] };
  table = own;
  asked = undefined;
  picked.clear();
  pickers.replaceChildren();
  const head = await preview(async () => (own.bytes = await contentsOf(file)));
  own.columns = head?.columns ?? [];
  readSamples();
}

async function readSamples(): Promise<void> {
  if (!table?.columns.length) return;
  const { bytes, columns } = table;
  const [x, y] = [typedVariableNames() ?? [], typedOutputNames()].map((names, k) =>
    names.length > 0 ? names : ["xy"[k]],
  );
  const numbers = showPickers({ x, y }, columns);
  const query = {
    x: numbers.slice(0, x.length).join(),
    y: numbers.slice(x.length).join(),
    variables: JSON.stringify(typedChoices()),
  };
  if (asked === JSON.stringify(query)) return;
  asked = JSON.stringify(query);
  if (numbers.includes("")) {
    readings.stop();
    return settle({ objection: "needs a column for each variable and output. Pick them" });
  }
  const { samples } = (await preview(async () => bytes as Blob, query)) ?? {};
  if (samples) settle({ samples }, `${count(samples.x.length)} rows. They count towards the budget.`);
}

/** Gives the number of the column in each picker, or "" where there is none. */
function showPickers(roles: Roles, columns: Preview["columns"]): string[] {
  const names = [...roles.x, ...roles.y];
  const labels = names.map((name) => `Column of ${name}`);
  const shown = [...pickers.querySelectorAll("label")].map(({ textContent }) => textContent);
  // Pickers that are made anew would lose the focus.
  if (shown.join() !== labels.join()) {
    const guesses = guessColumns(names, columns);
    const rowFor = (label: string, k: number): HTMLElement => {
      const picker = select(`start-column-${k}`, { "": "Pick one" });
      picker.append(...columns.map(({ name }, j) => new Option(String(name), String(j + 1))));
      picker.value = picked.get(label) ?? guesses[k];
      return element("div", "row", ...labelled(label, picker));
    };
    pickers.replaceChildren(...labels.map(rowFor));
  }
  return [...pickers.querySelectorAll("select")].map(({ value }) => value);
}

/** By name, or as the only one left. Order is never trusted: a wrong guess would waste the budget. */
function guessColumns(names: string[], columns: Preview["columns"]): string[] {
  const plain = (name: string | number): string => String(name).toLowerCase().replace(/\W+/g, "_");
  const found = names.map((name) => columns.findIndex((column) => plain(column.name) === plain(name)));
  const rest = [...columns.keys()].filter((j) => !found.includes(j));
  const isSettled = rest.length === 1 && columns.length === names.length;
  return found.map((j) => String(j >= 0 ? j + 1 : isSettled ? rest[0] + 1 : ""));
}
