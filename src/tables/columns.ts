import { MAX_VARIABLES } from "../space/variable.ts";
import { isMissing, parseNumber } from "./cells/cell.ts";
import { columnsNamed } from "./layout/header.ts";
import type { Layout } from "./layout/layout.ts";
import { listedIn, quote, type TableOptions, unreadable } from "./options.ts";

export type Role = "x" | "y" | "sigma" | "count";
/** `xs` is there if `x` lists several columns, of which `x` is then the first. */
export type Columns = { x: number; xs?: number[]; y: number; sigma?: number; count?: number };

const ROW_NUMBERS = /^(|unnamed: 0|\.\.\.1|rownames?|row|id)$/i;
const TIME = /^(t|times?)\b/i;
const MOST_LISTED = 12;
/** With this many values, a column is not in order by chance. */
const VALUES_TO_SHOW_ORDER = 10;

/** The columns to read: those given, or else those so named, or else the only two that hold numbers. Dates stand in for a second. */
export function chooseColumns(layout: Layout, names: string[], options: TableOptions): Columns {
  const chosen = givenColumns(layout, names, options);
  const isFree = (column: number): boolean => !Object.values(chosen).flat().includes(column);
  const takeNamed = (role: Role, name: string, among?: number[]): void => {
    const found = columnsNamed(names, name).filter((column) => isFree(column) && (among?.includes(column) ?? true));
    if (options[role] === undefined && found.length === 1) chosen[role] ??= found[0];
  };
  const yIsCalled = (name: string): boolean => columnsNamed(names, name).some((column) => column === chosen.y);
  takeNamed("x", "x");
  takeNamed("y", "y");
  if (columnsNamed(names, "count").length > 0) takeNamed("y", "mean");
  if (yIsCalled("mean")) takeNamed("count", "count");
  // Elsewhere a column called sigma may be anything: a stress, a volatility, x itself.
  if (chosen.x !== undefined && (yIsCalled("y") || yIsCalled("mean"))) takeNamed("sigma", "sigma", layout.numeric);

  const open = (["x", "y"] as const).filter((role) => chosen[role] === undefined);
  const rest = layout.numeric.filter(isFree);
  const dates = open[0] === "x" ? layout.dates.filter((parts) => parts.every(isFree)).map(([column]) => column) : [];
  const spare = rest.length + Math.min(1, dates.length) - open.length;
  if (spare > 0 && rest[0] === 0 && names.length > 0 && ROW_NUMBERS.test(names[0])) rest.shift();
  if (rest.length < open.length && dates.length === 1) {
    chosen.x = dates[0];
    open.shift();
  }
  const ambiguous = (cause: string): Error =>
    unreadable(
      `It is ambiguous which column is ${open.join(" and which is ")}: ${cause}. ` +
        `Set ${open.map((role) => `\`${role}\``).join(" and ")} by name or number, as in ?x=1&y=2.`,
      open[0],
    );
  if (open.length > 0 && rest.length !== open.length) throw ambiguous(describeCandidates(layout, names));
  if (open.length === 2 && isInOrder(layout, rest[1]) && !isInOrder(layout, rest[0])) {
    const [first, second] = rest.map((column) => describeColumns(names, [column]));
    if (!TIME.test(names[rest[1]] ?? ""))
      throw ambiguous(`column ${first} comes first, but the rows are in the order of column ${second}`);
    rest.reverse();
  }
  for (const [i, role] of open.entries()) chosen[role] = rest[i];
  return chosen as Columns;
}

/** Such as: 1 ("load"), 2 ("wait"). */
export function describeColumns(names: string[], columns: number[]): string {
  const listed = columns.slice(0, MOST_LISTED).map((j) => (names[j] ? `${j + 1} (${quote(names[j])})` : j + 1));
  return listed.join(", ") + (columns.length > MOST_LISTED ? ", …" : "");
}

function describeCandidates({ numeric, dates, data }: Layout, names: string[]): string {
  const empty = [...names.keys()].filter((j) => names[j] && data.every(({ cells }) => isMissing(cells[j])));
  const kinds = { "with numbers": numeric, "with dates": dates.map(([column]) => column), "that are empty": empty };
  return Object.entries(kinds)
    .filter(([, columns]) => columns.length > 0)
    .map(([kind, columns]) => `those ${kind} are ${describeColumns(names, columns)}`)
    .join("; ");
}

function givenColumns({ width }: Layout, names: string[], options: TableOptions): Partial<Columns> {
  const all = [...Array(Math.max(width, names.length)).keys()];
  const chosen: Partial<Columns> = {};
  const taken = new Set<number>();
  const take = (role: Role, given: string): number => {
    const position = Number(given) - 1;
    const found = all.includes(position) ? [position] : given === "" ? [] : columnsNamed(names, given);
    if (found.length !== 1)
      throw unreadable(
        `${found.length === 0 ? "No" : "More than one"} column is called ${quote(given)}. ` +
          `Set \`${role}\` to the name or number of one of these: ${describeColumns(names, all)}.`,
        role,
      );
    if (taken.has(found[0]))
      throw unreadable(`Column ${describeColumns(names, found)} is chosen twice. Set \`${role}\` to another.`, role);
    taken.add(found[0]);
    return found[0];
  };
  if (options.x !== undefined) {
    const listed = columnsNamed(names, options.x).length > 0 ? [options.x] : listedIn(options.x);
    if (listed.length > MAX_VARIABLES)
      throw unreadable(`\`x\` lists ${listed.length} columns. Give at most ${MAX_VARIABLES}.`, "x");
    const xs = listed.map((given) => take("x", given));
    chosen.x = xs[0];
    if (xs.length > 1) chosen.xs = xs;
  }
  for (const role of ["y", "sigma", "count"] as const) {
    const given = options[role];
    if (given !== undefined && (given !== "none" || role === "y")) chosen[role] = take(role, given);
  }
  return chosen;
}

function isInOrder({ data }: Layout, column: number): boolean {
  const values = data
    .map(({ cells }) => parseNumber((cells[column] ?? "").replace(",", "."), "."))
    .filter(Number.isFinite);
  const steps = new Set(values.slice(1).map((value, i) => Math.sign(value - values[i])));
  return new Set(values).size >= VALUES_TO_SHOW_ORDER && !(steps.has(1) && steps.has(-1));
}
