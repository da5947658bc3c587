import { MAX_VARIABLES, type Variable } from "../../space/variable.ts";
import { invalidField } from "../api/client.ts";
import { element } from "../dom.ts";
import { figure } from "../format.ts";
import { control, domainIn, numberIn, setValues, textIn } from "./controls.ts";
import { input, select } from "./fields.ts";
import { choicesIn, writeChoices } from "./lists.ts";
import { nextName, type Row, Rows } from "./rows.ts";

const PARTS = ["name", "from", "to", "choices", "scale", "step"] as const;
type Part = (typeof PARTS)[number];

export interface TypedVariables {
  rows: Row<Part>[];
  /** Those of a preset or a table. The rows then keep their names, and an empty field stands for theirs. */
  own?: Variable[];
}

const list = new Rows("variable", PARTS, MAX_VARIABLES);
let own: TypedVariables["own"];

list.addButton.addEventListener("click", add);

/** Without rows, the form has its one x. */
export function hasVariables(): boolean {
  return list.count > 0;
}

export function typedVariableNames(): string[] | undefined {
  return hasVariables() ? list.typed().map(({ name }) => String(name).trim()) : undefined;
}

export function typedVariables(): TypedVariables {
  return { rows: list.typed(), own };
}

export function showVariables(typed: TypedVariables): void {
  own = typed.own;
  list.show(typed.rows, build);
}

/** Rows that the user may rename, add to and remove. */
export function setVariables(variables: Variable[] = []): void {
  showVariables({ rows: variables.map(rowOf) });
}

/** Rows for the variables that a source brings with it, as they are or as `given` has changed them. */
export function setOwnVariables(variables: Variable[] | undefined, given?: Variable[]): void {
  const untouched = variables?.map((one) => ({ ...rowOf(one), from: "", to: "", choices: "" }));
  showVariables({ rows: given?.map(rowOf) ?? untouched ?? [], own: variables });
}

/** Nothing, unless there are rows that say more than their source does. */
export function readVariables(): Variable[] | undefined {
  const saysMore = ({ from, to, choices, scale, step }: Row<Part>): boolean =>
    !own || Boolean(from || to || choices || step || scale === "log");
  const rows = list.typed();
  return rows.some(saysMore) ? rows.map((_, j) => readVariable(j)) : undefined;
}

function readVariable(j: number): Variable {
  const pointer = `/variables/${j}`;
  const [name, scale, listed] = (["name", "scale", "choices"] as const).map((part) => textIn(list.id(j, part)));
  if (scale === "choices") {
    const choices = listed ? choicesIn(listed, `${pointer}/choices`) : own?.[j].choices;
    if (!choices) throw invalidField(`${pointer}/choices`, "must be given, as in fifo, priority");
    return { name, choices } as Variable;
  }
  const domain = domainIn(`variable-${j}-`, `${pointer}/domain`, own?.[j].domain) ?? own?.[j].domain;
  if (!domain) throw invalidField(`${pointer}/domain`, "must have both ends");
  return { name, domain, scale, step: numberIn(list.id(j, "step"), `${pointer}/step`) } as Variable;
}

function rowOf({ name, domain: [from, to], scale, step, choices }: Variable): Row<Part> {
  if (choices) return { name, scale: "choices", choices: writeChoices(choices) };
  return { name, from, to, scale: scale === "log" ? scale : "", step };
}

/** The form's one x becomes the first row. */
function add(): void {
  const [from, to] = ["from", "to"].map((id) => control(id).value || control(id).placeholder);
  const x = { name: "x", from, to, scale: control("x-scale").value, step: control("step").value };
  const rows = hasVariables() ? list.typed() : [x];
  list.show([...rows, rowOf({ name: nextName("x", rows), domain: [0, 1] })], build);
  list.editLast("name");
}

/** A last row that is a number called x becomes the form's one x again. */
function remove(index: number): void {
  const rows = list.typed().toSpliced(index, 1);
  const x = rows.length === 1 && rows[0].name === "x" && rows[0].scale !== "choices" && rows.pop();
  if (x) setValues({ from: x.from, to: x.to, "x-scale": x.scale, step: x.step });
  list.show(rows, build);
}

function scalesFor(variable: Variable | undefined): Record<string, string> {
  const [ofNumbers, ofWords] = [{ "": "Linear", log: "Log" }, { choices: "Choices" }];
  if (!variable) return { ...ofNumbers, ...ofWords };
  return variable.choices ? ofWords : ofNumbers;
}

function build(j: number): HTMLElement {
  const [a, b] = own?.[j].domain.map((end) => figure(end, 4)) ?? ["from", "to"];
  const controls = {
    name: Object.assign(input(list.id(j, "name"), "name"), { className: "code", readOnly: own !== undefined }),
    from: input(list.id(j, "from"), a),
    to: input(list.id(j, "to"), b),
    choices: input(list.id(j, "choices"), writeChoices(own?.[j].choices ?? ["this", "that", "…"])),
    scale: select(list.id(j, "scale"), scalesFor(own?.[j])),
    step: input(list.id(j, "step"), "step: none"),
  };
  for (const part of PARTS) controls[part].ariaLabel = `Variable ${j + 1} ${part}`;
  controls.choices.className = "wide";
  controls.from.dataset.focus = "";
  const fields = {
    name: list.field(j, "name", "The name", controls.name),
    domain: list.field(j, "domain", "The domain", controls.from, controls.to),
    choices: list.field(j, "choices", "The choices", controls.choices),
    scale: list.field(j, "scale", "The scale", controls.scale),
    step: list.field(j, "step", "The step", controls.step),
  };
  fields.domain.dataset.when = `${controls.scale.id}=,log`;
  fields.choices.dataset.when = `${controls.scale.id}=choices`;
  Object.assign(fields.step.dataset, { when: fields.domain.dataset.when, sources: "preset formulas url bench" });
  return element("div", "variable", ...Object.values(fields), ...(own ? [] : [list.removal(j, () => remove(j))]));
}

/** Each row's choices as far as they can be read yet, if any row has some. */
export function typedChoices(): Pick<Variable, "choices">[] | undefined {
  const choicesOf = (j: number): string[] | undefined => {
    try {
      return readVariable(j).choices;
    } catch {
      return [];
    }
  };
  const rows = list.typed().map(({ scale }, j) => ({ choices: scale === "choices" ? choicesOf(j) : undefined }));
  return rows.some(({ choices }) => choices) ? rows : undefined;
}
