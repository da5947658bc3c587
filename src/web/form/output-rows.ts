import { formulaObjection } from "../../math/formula/objection.ts";
import type { Names } from "../../math/point.ts";
import { MAX_OUTPUTS, type Output } from "../../samples/outputs.ts";
import { invalidField } from "../api/client.ts";
import type { Request } from "../api/types.ts";
import { byId, element } from "../dom.ts";
import { control, numberIn, setValues, textIn } from "./controls.ts";
import { field, input, select } from "./fields.ts";
import { nextName, type Row, Rows } from "./rows.ts";

const PARTS = ["name", "scale", "tolerance", "f", "sigma", "min", "max"] as const;
type Part = (typeof PARTS)[number];
type Goal = NonNullable<Request["goal"]>;
type Constraint = { output: string; min?: number; max?: number };

export interface TypedOutputs {
  rows: Row<Part>[];
  /** A preset's keep their names. */
  areOwn?: boolean;
  /** The index of the one that a goal is for. */
  aimedAt?: number;
}

const list = new Rows("output", PARTS, MAX_OUTPUTS);
/** Each row's limits stand apart from it, beside the goal. */
const limits = byId("limits");
const goalOutput = byId<HTMLSelectElement>("goal-output");
let areOwn = false;

list.addButton.addEventListener("click", add);
byId("outputs").addEventListener("change", repeatNames);

/** Without rows, the form has its one y. */
export function hasOutputs(): boolean {
  return list.count > 0;
}

export function typedOutputs(): TypedOutputs {
  return { rows: list.typed(), areOwn, aimedAt: goalOutput.selectedIndex };
}

export function showOutputs({ rows, aimedAt = 0, ...rest }: TypedOutputs): void {
  areOwn = rest.areOwn ?? false;
  limits.replaceChildren(...rows.map((_, k) => buildLimits(k)));
  goalOutput.replaceChildren(...rows.map(() => new Option()));
  goalOutput.selectedIndex = Math.max(0, aimedAt);
  list.show(rows, build);
}

/** A row for each of a request's outputs, with all that its other fields say of that one. */
export function fillOutputs({ outputs = [], oracle, tolerance, yScale, goal }: Partial<Request>): void {
  const formulas = oracle?.type === "synthetic" ? oracle : undefined;
  const constraints = (goal?.type !== "crossing" && goal?.constraints) || [];
  const rows = outputs.map(({ name, yScale: scale = yScale }, k): Row<Part> => {
    const [f, sigma] = [formulas?.f, formulas?.sigma].map((given) => (Array.isArray(given) ? given[k] : given));
    const ends = (end: "min" | "max"): number[] =>
      constraints.flatMap((one) => (one.output === name ? (one[end] ?? []) : [])).sort((a, b) => a - b);
    return {
      name,
      scale: scale === "linear" ? "" : scale,
      tolerance: typeof tolerance === "object" ? new Map(Object.entries(tolerance)).get(name) : tolerance,
      f,
      sigma,
      min: ends("min").at(-1),
      max: ends("max").at(0),
    };
  });
  const aimedAt = outputs.findIndex(({ name }) => name === goal?.output);
  showOutputs({ rows, areOwn: formulas?.preset !== undefined, aimedAt });
}

export function readOutputs(): Output[] | undefined {
  if (!hasOutputs()) return undefined;
  return typedOutputNames().map((name, k) => ({ name, yScale: textIn(list.id(k, "scale")) }) as Output);
}

/** They are checked here, since the service does not say which of several is wrong. */
export function readFormulas(variables: Names): { f: string[]; sigma: string[] } {
  const column = (part: Part, otherwise?: string): string[] =>
    typedOutputNames().map((_, k) => {
      const formula = textIn(list.id(k, part)) ?? otherwise;
      const objection = formulaObjection(formula, variables);
      if (!formula || objection) throw invalidField(`/oracle/${part}/${k}`, objection ?? "is required");
      return formula;
    });
  return { f: column("f"), sigma: column("sigma", "0") };
}

export function readTolerances(): Record<string, number> | undefined {
  const given = typedOutputNames()
    .map((name, k) => [name, numberIn(list.id(k, "tolerance"), `/outputs/${k}/tolerance`)])
    .filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** The goal, with the output that it is for and the limits on any of them. */
export function withOutputs(goal: Goal): Goal {
  const constraints = typedOutputNames().flatMap((output, k): Constraint[] => {
    const [min, max] = (["min", "max"] as const).map((end) => numberIn(list.id(k, end), "/goal/constraints"));
    return min === undefined && max === undefined ? [] : [{ output, min, max }];
  });
  const output = typedOutputNames()[goalOutput.selectedIndex];
  return { ...goal, output, constraints: constraints.length > 0 ? constraints : undefined } as Goal;
}

export function typedOutputNames(): string[] {
  return list.typed().map(({ name }) => String(name).trim());
}

function repeatNames(): void {
  for (const [k, name] of typedOutputNames().entries()) {
    goalOutput.options[k].text = name;
    limits.children[k].children[0].textContent = name;
    control(list.id(k, "min")).ariaLabel = `${name} at least`;
    control(list.id(k, "max")).ariaLabel = `${name} at most`;
  }
}

/** The form's one y becomes the first row. */
function add(): void {
  const [scale, tolerance, f, sigma] = ["y-scale", "tolerance", "f", "sigma"].map((id) => control(id).value);
  const typed = typedOutputs();
  const rows = hasOutputs() ? typed.rows : [{ name: "y1", scale, tolerance, f, sigma }];
  showOutputs({ ...typed, rows: [...rows, { name: nextName("y", rows) }] });
  list.editLast("name");
}

/** A last row becomes the form's one y again. */
function remove(index: number): void {
  const rows = list.typed().toSpliced(index, 1);
  const y = rows.length === 1 && rows.pop();
  if (y) setValues({ "y-scale": y.scale, tolerance: y.tolerance, ...(y.f && { f: y.f, sigma: y.sigma }) });
  const before = goalOutput.selectedIndex;
  showOutputs({ rows, aimedAt: before === index ? 0 : before - Number(before > index) });
}

function build(k: number): HTMLElement {
  const controls = {
    name: Object.assign(input(list.id(k, "name"), "name"), { className: "code", readOnly: areOwn }),
    scale: select(list.id(k, "scale"), { "": "Linear", log: "Log", logit: "Logit" }),
    tolerance: input(list.id(k, "tolerance"), "none"),
    f: Object.assign(input(list.id(k, "f"), "function f"), { className: "code whole" }),
    sigma: Object.assign(input(list.id(k, "sigma"), "noise σ: 0"), { className: "code wide" }),
  };
  const words = { name: "name", scale: "scale", tolerance: "tolerance", f: "function", sigma: "noise" };
  for (const [part, word] of Object.entries(words))
    controls[part as keyof typeof words].ariaLabel = `Output ${k + 1} ${word}`;
  const formulas = (["f", "sigma"] as const).map((part) => field(`/oracle/${part}/${k}`, controls[part]));
  for (const { dataset } of formulas) Object.assign(dataset, { sources: "formulas", subject: "The formula" });
  return element(
    "div",
    "variable",
    list.field(k, "name", "The name", controls.name),
    list.field(k, "yScale", "The scale", controls.scale),
    list.field(k, "tolerance", "The tolerance", controls.tolerance),
    ...formulas,
    ...(areOwn ? [] : [list.removal(k, () => remove(k))]),
  );
}

function buildLimits(k: number): HTMLElement {
  const ends = [input(list.id(k, "min"), "at least"), input(list.id(k, "max"), "at most")];
  return element("div", "variable", element("span", "code"), ...ends);
}
