import type { Variable } from "../space/variable.ts";
import { readBody } from "./body.ts";
import { isMissing, parseNumber, UNCALCULATED, whyUnread } from "./cells/cell.ts";
import { readDates } from "./cells/date-column.ts";
import { findDecimalMark } from "./cells/decimal.ts";
import { isWord, readWords } from "./cells/words.ts";
import { type Columns, chooseColumns, describeColumns, type Role } from "./columns.ts";
import { checkForEmptyColumn, emptyColumn } from "./empty-column.ts";
import { columnsNamed, findNames } from "./layout/header.ts";
import { findLayout, type Layout } from "./layout/layout.ts";
import { findSplit, type Split, splitAmongWords } from "./layout/separator.ts";
import { keepOnly } from "./only.ts";
import { namesGiven, type TableOptions, unreadable } from "./options.ts";
import { readPlainBody, type Values } from "./plain-body.ts";
import type { Lines } from "./rows.ts";

/** A column's name, or its number from 1 if it has none. */
export type ColumnName = string | number;

/** The columns that were used. `x` is a list where there are several. */
export type ColumnNames<X = ColumnName | ColumnName[]> = { x: X; y: ColumnName };

/** The numbers of the chosen columns, row by row. A missing value is not finite, and a date is in Unix seconds. */
export interface Table {
  x: Float64Array;
  /** Only where `x` lists several columns: all of them, of which `x` is the first. */
  xs?: Float64Array[];
  /** For each x column that held words: those, of which its numbers are the indices. */
  choices?: Choices;
  y: Float64Array;
  sigma?: Float64Array;
  count?: Float64Array;
  /** The line of the file that each row is on. */
  lines: number[];
  columns: ColumnNames;
  /** Those of them that held dates. */
  dateColumns: ColumnName[];
  /** Names a cell for a message. `variable` chooses among `xs`. */
  place: (role: Role, line: number, variable?: number) => string;
}

export type Choices = (string[] | undefined)[];

/** With `variables`, just those that have `choices` are read as words. Otherwise the cells decide. */
export type ReadOptions = TableOptions & { variables?: readonly Pick<Variable, "choices">[] };

interface Head {
  split: Split;
  layout: Layout;
  names: string[];
}

/** Reads lines that hold one table, with whatever titles, comments and footers. */
export function readColumns(lines: Lines, options: ReadOptions): Table {
  const head = readHead(lines, options);
  const { split, layout, names } = head;
  if (options.only !== undefined)
    return readColumns(keepOnly(lines, options.only, names, split.separator, layout.data[0].line), {
      ...options,
      only: undefined,
    });
  const columns = chooseColumns(layout, names, options);
  const xColumns = columns.xs ?? [columns.x];
  const holdsWords = (column: number): boolean =>
    options.x !== undefined &&
    ![...layout.numeric, ...layout.dates.flat()].includes(column) &&
    layout.data.some(({ cells }) => isWord(cells[column]));
  const words = xColumns.filter((column, j) =>
    options.variables ? options.variables[j]?.choices : holdsWords(column),
  );
  const plain =
    options.decimal === "," || words.length > 0
      ? undefined
      : readPlainBody(split, layout, usedAmong(columns), columns.x);
  const body: Values & Pick<Table, "choices"> = plain ?? readAnyBody(head, columns, words, options);
  const numbers = (column: number): Float64Array => body.numbers.get(column) as Float64Array;
  const nameOf = (column: number): ColumnName => columnName(names, column);
  return {
    x: numbers(xColumns[0]),
    ...(columns.xs && { xs: xColumns.map(numbers) }),
    ...(words.length > 0 && { choices: body.choices }),
    y: numbers(columns.y),
    sigma: columns.sigma === undefined ? undefined : numbers(columns.sigma),
    count: columns.count === undefined ? undefined : numbers(columns.count),
    lines: body.lines,
    columns: { x: columns.xs?.map(nameOf) ?? nameOf(columns.x), y: nameOf(columns.y) },
    dateColumns: [...xColumns, columns.y].filter((column) => layout.dates.flat().includes(column)).map(nameOf),
    place: (role, line, variable = 0) =>
      cellName(names, role === "x" ? xColumns[variable] : (columns[role] as number), line),
  };
}

function readAnyBody(
  { split, layout, names }: Head,
  columns: Columns,
  words: number[],
  options: ReadOptions,
): Values & { choices: Choices } {
  const partsOf = (column: number): number[] | undefined => layout.dates.find((parts) => parts.includes(column));
  const used = usedAmong(columns);
  const body = readBody(
    split,
    layout,
    names,
    columns,
    used.flatMap((column) => partsOf(column) ?? column),
    words,
  );
  const cellsOf = (column: number): string[] => body.cells.get(column) as string[];
  const numeric = used.filter((column) => !partsOf(column) && !words.includes(column)).map(cellsOf);
  const mark = options.decimal ?? findDecimalMark(numeric, body.lines, split.separator);

  const cellAt = (column: number, line: number): string => cellName(names, column, line);
  const numbers = (column: number): Float64Array => {
    const cells = cellsOf(column);
    return new Float64Array(cells.length).map((_, row) => {
      const value = parseNumber(cells[row], mark);
      if (!Number.isNaN(value) || isMissing(cells[row])) return value;
      const remedy = `Correct it, empty it, or start its line with #${row < 10 ? "; if the data start lower, set `skip`" : ""}`;
      throw unreadable(`In ${cellAt(column, body.lines[row])}, ${whyUnread(cells[row], mark, remedy)}`);
    });
  };
  const numbersOrDates = (role: "x" | "y", column: number): Float64Array => {
    if (cellsOf(column).every(isMissing)) throw emptyColumn(describeColumns(names, [column]), role);
    const parts = partsOf(column)?.map(cellsOf);
    if (!parts) return numbers(column);
    const row = parts[0].indexOf(UNCALCULATED);
    if (row >= 0) throw unreadable(`In ${cellAt(column, body.lines[row])}, ${whyUnread(UNCALCULATED, mark, "")}`);
    return readDates(parts.reduce(joinCells), options.dates, (row) => cellAt(column, body.lines[row]));
  };
  const xColumns = columns.xs ?? [columns.x];
  const worded = xColumns.map((column, j) =>
    words.includes(column) ? readWords(cellsOf(column), options.variables?.[j].choices) : undefined,
  );
  const read = new Map(xColumns.map((column, j) => [column, worded[j]?.indices ?? numbersOrDates("x", column)]));
  read.set(columns.y, numbersOrDates("y", columns.y));
  for (const column of [columns.sigma, columns.count]) if (column !== undefined) read.set(column, numbers(column));
  return { lines: body.lines, numbers: read, choices: worded.map((own) => own?.choices) };
}

function usedAmong(columns: Columns): number[] {
  return [...new Set(Object.values(columns).flat())];
}

function cellName(names: string[], column: number, line: number): string {
  return `row ${line}, column ${describeColumns(names, [column])}`;
}

/** What the top of a table shows: how its rows split, where its data start, and its columns' names. */
export function readHead(lines: Lines, options: TableOptions): Head {
  let split = findSplit(lines, options.separator);
  if (split.samples.length === 0) checkForEmptyColumn(split);
  if (split.samples.length === 0 && options.x !== undefined) split = splitAmongWords(lines, options.separator) ?? split;
  const layout = findLayout(split, options);
  return { split, layout, names: namesFor(split, layout, options) };
}

export function columnName(names: string[], column: number): ColumnName {
  return names[column] || column + 1;
}

/** The header that has the names given. An `x` with a comma is one name if a header has it, and else a list. */
function namesFor(split: Split, layout: Layout, options: TableOptions): string[] {
  const { x } = options;
  if (x?.includes(",")) {
    const names = findNames(split, layout, namesGiven(options, [x]));
    if (columnsNamed(names, x).length > 0) return names;
  }
  const given = namesGiven(options);
  return findNames(split, layout, given.length > 0 ? given : ["x", "y"]);
}

/** A date without its time is as missing as a time without its date. */
function joinCells(left: string[], right: string[]): string[] {
  return left.map((cell, row) => (isMissing(cell) || isMissing(right[row]) ? "" : `${cell} ${right[row]}`));
}
