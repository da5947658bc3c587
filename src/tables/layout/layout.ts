import { isMissing, isNumber, isText, looksNumeric } from "../cells/cell.ts";
import { isDate, parseDay, splitMoment } from "../cells/date.ts";
import { type TableOptions, unreadable } from "../options.ts";
import { isComment, type Row } from "../rows.ts";
import { type Split, shareOfNumbers } from "./separator.ts";

/** In one cell, where a row was typed with another separator. */
const TWO_NUMBERS = /^[+-]?[\d.]+(,\d+)?[\s;,]+[+-]?[\d.]+(,\d+)?$/;

interface Shape {
  /** The number of cells in a usual row. */
  width: number;
  /** The columns that hold numbers, from 0. */
  numeric: number[];
  /** The columns that hold dates or times. A date and the time beside it make one entry. */
  dates: number[][];
}

export interface Layout extends Shape {
  /** The rows at the top that come before the data, and those from the first row of data on. */
  above: Row[];
  data: Row[];
}

/** Where the data start, under whatever titles, comments and headers. `header` says so instead, if given. */
export function findLayout({ head, samples }: Split, { header, dates: order }: TableOptions): Layout {
  const width = usualWidth(samples);
  const usual = samples.filter(({ cells }) => cells.length === width);
  const columnsOf = (isOfKind: (cell: string) => boolean): number[] =>
    [...Array(width).keys()].filter((column) => {
      const cells = usual.map((row) => row.cells[column]);
      const found = cells.filter(isOfKind).length;
      return found > 0 && found >= cells.filter((cell) => !isMissing(cell) && !isOfKind(cell)).length;
    });
  const numeric = columnsOf(looksNumeric);
  // 20250131 is a number, unless the request says that there are dates.
  const isCompactDate = (cell: string): boolean =>
    order === "ymd" && /^\d{8}$/.test(cell) && !Number.isNaN(parseDay(cell, order));
  const dated = columnsOf((cell) => isDate(cell) || isCompactDate(cell));
  const dates = groupDates(dated, columnsOf);
  const shape = { width, numeric: numeric.filter((column) => !dated.includes(column)), dates };
  const start =
    header === undefined ? findStart(head, samples, shape) : head.findIndex((row) => !isComment(row)) + Number(header);
  if (samples.length === 0 || head[start] === undefined)
    throw unreadable(
      "No rows with two numbers were found. Send a row for each sample, with x and y in columns of their own; " +
        "set `separator`, `encoding` or `skip` if the table has them already.",
    );
  return { ...shape, above: header === false ? [] : head.slice(0, start), data: head.slice(start) };
}

/** A line such as ----, or a row of units that are all "-". */
export function isRule({ cells }: Row): boolean {
  return cells.every((cell) => /^[-–—=:+*]*$/.test(cell));
}

function isTimeOfDay(cell: string): boolean {
  return cell !== "" && splitMoment(cell).day === "";
}

/** Joins each column of times to the dates just before it, or else just after, and to an AM or PM that follows. */
function groupDates(dated: number[], columnsOf: (isOfKind: (cell: string) => boolean) => number[]): number[][] {
  const timed = columnsOf((cell) => splitMoment(cell).seconds !== undefined);
  const times = columnsOf(isTimeOfDay);
  const halves = columnsOf((cell) => /^[ap]m$/i.test(cell));
  const groups = dated.filter((column) => !times.includes(column)).map((column) => [column]);
  const alone = times.flatMap((column) => {
    const time = halves.includes(column + 1) ? [column, column + 1] : [column];
    const day = groups.find(
      ([date, time]) => time === undefined && !timed.includes(date) && Math.abs(date - column) === 1,
    );
    day?.push(...time);
    return day ? [] : [time];
  });
  return [...groups, ...alone];
}

/** The columns that tell data from titles: those of numbers and, if there are not two of these, those of dates. */
function valueColumns({ numeric, dates }: Shape): number[] {
  return numeric.length > 1 ? numeric : [...numeric, ...dates.map(([column]) => column)].sort((a, b) => a - b);
}

/** Text where a value belongs. */
function isStray({ cells }: Row, column: number, { numeric }: Shape): boolean {
  return isText(cells[column]) && (numeric.includes(column) || !isDate(cells[column]));
}

function usualWidth(samples: Row[]): number {
  const votes = new Map([[0, 0]]);
  for (const row of samples) votes.set(row.cells.length, (votes.get(row.cells.length) ?? 0) + shareOfNumbers(row));
  return [...votes].reduce((best, entry) => (entry[1] >= best[1] ? entry : best))[0];
}

/** The index in `head` of the first row of data, or -1. */
function findStart(head: Row[], samples: Row[], shape: Shape): number {
  const columns = valueColumns(shape);
  const isSound = (row: Row): boolean =>
    !isPandasHeader(row, shape) &&
    row.cells.filter(looksNumeric).length >= Math.min(2, shape.numeric.length) &&
    columns.every((j) => looksNumeric(row.cells[j]) || !isStray(row, j, shape));
  let start = head.indexOf(samples.find(isSound) as Row);
  for (let i = start - 1; i >= 0; i--) {
    if (isComment(head[i])) continue;
    if (!isFlawedData(head, i, shape)) break;
    start = i;
  }
  return start;
}

/** pandas names the columns of a bare array 0, 1, …, and leaves that of its index unnamed. */
function isPandasHeader({ cells }: Row, { numeric }: Shape): boolean {
  return numeric[0] === 0 && cells.length > 2 && cells.every((cell, j) => cell === (j === 0 ? "" : String(j - 1)));
}

/** A first row with a missing or mistyped cell must be counted or reported, not taken for a title. */
function isFlawedData(head: Row[], i: number, shape: Shape): boolean {
  const row = head[i];
  if (isRule(row) || isPandasHeader(row, shape)) return false;
  if (row.cells.length > shape.width || /[:=]$/.test(row.cells[0])) return false;
  const columns = valueColumns(shape);
  const cells = columns.map((j) => row.cells[j] ?? "");
  if (!columns.some((j) => isStray(row, j, shape))) return cells.some((cell) => cell !== "");
  if (head[i + 1].line !== row.line + 1) return false;

  // "Run 5" at the top is a title, but under a header it is a row with a bad cell.
  const isHeader = (above: Row): boolean => above.cells.length === shape.width && above.cells.every(isText);
  if (/^\p{L}\D*$/u.test(row.cells[0]) && columns[0] === 0 && !head.slice(0, i).some(isHeader)) return false;
  if (columns.some((j) => !shape.numeric.includes(j) && isDate(row.cells[j]))) return true;
  return cells.some((cell) => isNumber(cell) || TWO_NUMBERS.test(cell));
}
