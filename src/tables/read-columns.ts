import { readBody } from "./body.ts";
import { isMissing, isNumber, parseNumber } from "./cell.ts";
import { chooseColumns, describeColumns, type Role } from "./columns.ts";
import { readDates } from "./date-column.ts";
import { findDecimalMark } from "./decimal.ts";
import { checkForEmptyColumn, emptyColumn } from "./empty-column.ts";
import { findNames } from "./header.ts";
import { findLayout } from "./layout.ts";
import { namesGiven, quote, type TableOptions, unreadable } from "./options.ts";
import type { Lines } from "./rows.ts";
import { findSplit } from "./separator.ts";

/** The columns that were used, each by its name, or by its number from 1 if it has none. */
export type ColumnNames = Record<"x" | "y", string | number>;

/** The numbers of the chosen columns, row by row. A missing value is not finite, and a date is in Unix seconds. */
export interface Table {
  x: Float64Array;
  y: Float64Array;
  sigma?: Float64Array;
  count?: Float64Array;
  /** The line of the file that each row is on. */
  lines: number[];
  columns: ColumnNames;
  /** Names a cell for a message. */
  place: (role: Role, line: number) => string;
}

/** Reads lines that hold one table, with whatever titles, comments and footers. */
export function readColumns(lines: Lines, options: TableOptions): Table {
  const split = findSplit(lines, options.separator);
  if (split.samples.length === 0) checkForEmptyColumn(split);
  const layout = findLayout(split, options);
  const given = namesGiven(options);
  const names = findNames(split, layout, given.length > 0 ? given : ["x", "y"]);
  const columns = chooseColumns(layout, names, options);
  const partsOf = (column: number): number[] | undefined => layout.dates.find((parts) => parts.includes(column));
  const used = Object.values(columns);
  const body = readBody(
    split,
    layout,
    names,
    columns,
    used.flatMap((column) => partsOf(column) ?? column),
  );
  const cellsOf = (column: number): string[] => body.cells.get(column) as string[];
  const numeric = used.filter((column) => !partsOf(column)).map(cellsOf);
  const mark = options.decimal ?? findDecimalMark(numeric, body.lines, split.separator);

  const place = (role: Role, line: number): string =>
    `row ${line}, column ${describeColumns(names, [columns[role] as number])}`;
  const numbers = (role: Role): Float64Array => {
    const cells = cellsOf(columns[role] as number);
    return new Float64Array(cells.length).map((_, row) => {
      const value = parseNumber(cells[row], mark);
      if (!Number.isNaN(value) || isMissing(cells[row])) return value;
      const remedy = isNumber(cells[row])
        ? ` with the decimal mark "${mark}". Correct it, or set \`decimal\``
        : `. Correct it, empty it, or start its line with #${row < 10 ? "; if the data start lower, set `skip`" : ""}`;
      throw unreadable(`In ${place(role, body.lines[row])}, ${quote(cells[row])} is not a number${remedy}.`);
    });
  };
  const numbersOrDates = (role: "x" | "y"): Float64Array => {
    if (cellsOf(columns[role]).every(isMissing)) throw emptyColumn(describeColumns(names, [columns[role]]), role);
    const parts = partsOf(columns[role])?.map(cellsOf);
    if (!parts) return numbers(role);
    return readDates(parts.reduce(joinCells), options.dates, (row) => place(role, body.lines[row]));
  };
  const nameOf = (column: number): string | number => names[column] || column + 1;
  return {
    x: numbersOrDates("x"),
    y: numbersOrDates("y"),
    sigma: columns.sigma === undefined ? undefined : numbers("sigma"),
    count: columns.count === undefined ? undefined : numbers("count"),
    lines: body.lines,
    columns: { x: nameOf(columns.x), y: nameOf(columns.y) },
    place,
  };
}

/** A date without its time is as missing as a time without its date. */
function joinCells(left: string[], right: string[]): string[] {
  return left.map((cell, row) => (isMissing(cell) || isMissing(right[row]) ? "" : `${cell} ${right[row]}`));
}
