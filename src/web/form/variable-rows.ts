import { MAX_VARIABLES, type Variable } from "../../space/variable.ts";
import { invalidField } from "../api/client.ts";
import { byId, element } from "../dom.ts";
import { figure } from "../format.ts";
import { control, domainIn, numberIn, setValues, textIn } from "./controls.ts";
import { button, field, input, select } from "./fields.ts";

const PARTS = ["name", "from", "to", "scale", "step"] as const;
type Row = Record<(typeof PARTS)[number], string | number | undefined>;

const list = byId("variables");
const addButton = byId<HTMLButtonElement>("add-variable");
/** Those of a preset or a table. The rows then keep their names, and an empty end stands for theirs. */
let own: Variable[] | undefined;

addButton.addEventListener("click", add);

/** Without rows, the form has its one x. */
export function hasVariables(): boolean {
  return list.childElementCount > 0;
}

/** Rows that the user may rename, add to and remove. */
export function setVariables(variables: Variable[] = []): void {
  own = undefined;
  show(variables.map(rowOf));
}

/** Rows for the variables that a source brings with it, as they are or as `given` has changed them. */
export function setOwnVariables(variables: Variable[] | undefined, given?: Variable[]): void {
  own = variables;
  show(given?.map(rowOf) ?? variables?.map((one) => ({ ...rowOf(one), from: "", to: "" })) ?? []);
}

/** They leave with their source. Rows that the user has made stay. */
export function dropOwnVariables(): void {
  if (own) setVariables();
}

/** Nothing, unless there are rows that say more than their source does. */
export function readVariables(): Variable[] | undefined {
  if (typedRows().every(({ name: _, ...rest }) => own && !Object.values(rest).some(Boolean))) return undefined;
  return typedRows().map((_, j) => {
    const [prefix, pointer] = [`variable-${j}-`, `/variables/${j}`];
    const domain = domainIn(prefix, `${pointer}/domain`, own?.[j].domain) ?? own?.[j].domain;
    if (!domain) throw invalidField(`${pointer}/domain`, "must have both ends");
    const step = numberIn(`${prefix}step`, `${pointer}/step`);
    return { name: textIn(`${prefix}name`), domain, scale: textIn(`${prefix}scale`), step } as Variable;
  });
}

function rowOf({ name, domain: [from, to], scale, step }: Variable): Row {
  return { name, from, to, scale: scale === "log" ? scale : "", step };
}

function typedRows(): Row[] {
  const valuesIn = (j: number): string[][] => PARTS.map((part) => [part, control(`variable-${j}-${part}`).value]);
  return [...list.children].map((_, j) => Object.fromEntries(valuesIn(j)));
}

/** The form's one x becomes the first row. */
function add(): void {
  const [from, to] = ["from", "to"].map((id) => control(id).value || control(id).placeholder);
  const x = { name: "x", from, to, scale: control("x-scale").value, step: control("step").value };
  const rows = hasVariables() ? typedRows() : [x];
  let number = rows.length + 1;
  while (rows.some(({ name }) => name === `x${number}`)) number++;
  show([...rows, rowOf({ name: `x${number}`, domain: [0, 1] })]);
  control(`variable-${rows.length}-name`).select();
  control(`variable-${rows.length}-name`).focus();
}

/** A last row that is called x becomes the form's one x again. */
function remove(index: number): void {
  const rows = typedRows().toSpliced(index, 1);
  const x = rows.length === 1 && rows[0].name === "x" && rows.pop();
  if (x) setValues({ from: x.from, to: x.to, "x-scale": x.scale, step: x.step });
  show(rows);
  addButton.focus();
}

function show(rows: Row[]): void {
  list.replaceChildren(...rows.map((_, j) => build(j)));
  for (const [j, row] of rows.entries())
    setValues(Object.fromEntries(PARTS.map((part) => [`variable-${j}-${part}`, row[part]])));
  addButton.disabled = rows.length >= MAX_VARIABLES;
  list.dispatchEvent(new Event("change", { bubbles: true }));
}

function build(j: number): HTMLElement {
  const title = `Variable ${j + 1}`;
  const id = (part: string): string => `variable-${j}-${part}`;
  const [a, b] = own?.[j].domain.map((end) => figure(end, 4)) ?? ["from", "to"];
  const controls = {
    name: Object.assign(input(id("name"), "name"), { className: "code", readOnly: own !== undefined }),
    from: input(id("from"), a),
    to: input(id("to"), b),
    scale: select(id("scale"), { "": "Linear", log: "Log" }),
    step: input(id("step"), "step: none"),
  };
  for (const part of PARTS) controls[part].ariaLabel = `${title} ${part}`;
  controls.from.dataset.focus = "";
  const fieldOf = (part: string, ...children: HTMLElement[]): HTMLElement => {
    const made = field(`/variables/${j}/${part}`, ...children);
    made.dataset.subject = `The ${part}`;
    return made;
  };
  const step = fieldOf("step", controls.step);
  step.dataset.sources = "preset formulas url bench";
  const removal = Object.assign(
    button("link", "Remove", () => remove(j)),
    { ariaLabel: `Remove variable ${j + 1}` },
  );
  return element(
    "div",
    "variable",
    fieldOf("name", controls.name),
    fieldOf("domain", controls.from, controls.to),
    fieldOf("scale", controls.scale),
    step,
    ...(own ? [] : [removal]),
  );
}
