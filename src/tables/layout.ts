import { isNumber, isText, looksNumeric } from "./cell.ts";
import { unreadable } from "./options.ts";
import { isComment, type Row } from "./rows.ts";
import { type Split, shareOfNumbers } from "./separator.ts";

/** In one cell, where a row was typed with another separator. */
const TWO_NUMBERS = /^[+-]?[\d.]+(,\d+)?[\s;,]+[+-]?[\d.]+(,\d+)?$/;

interface Shape {
  /** The number of cells in a usual row. */
  width: number;
  /** The columns that hold numbers, from 0. */
  numeric: number[];
}

export interface Layout extends Shape {
  /** The rows at the top that come before the data, and those from the first row of data on. */
  above: Row[];
  data: Row[];
}

/** Where the data start, under whatever titles, comments and headers. `header` says so instead, if given. */
export function findLayout({ head, samples }: Split, header?: boolean): Layout {
  const width = usualWidth(samples);
  const usual = samples.filter(({ cells }) => cells.length === width);
  const numeric = [...Array(width).keys()].filter((column) => {
    const cells = usual.map((row) => row.cells[column]);
    const numbers = cells.filter(looksNumeric).length;
    return numbers > 0 && numbers >= cells.filter((cell) => isText(cell) && !looksNumeric(cell)).length;
  });
  const start =
    header === undefined
      ? findStart(head, samples, { width, numeric })
      : head.findIndex((row) => !isComment(row)) + Number(header);
  if (samples.length === 0 || head[start] === undefined)
    throw unreadable(
      "No rows with two numbers were found. Send a row for each sample, with x and y in columns of their own; " +
        "set `separator`, `encoding` or `skip` if the table has them already.",
    );
  return { width, numeric, above: header === false ? [] : head.slice(0, start), data: head.slice(start) };
}

/** A line such as ----, or a row of units that are all "-". */
export function isRule({ cells }: Row): boolean {
  return cells.every((cell) => /^[-–—=:+]*$/.test(cell));
}

function usualWidth(samples: Row[]): number {
  const votes = new Map([[0, 0]]);
  for (const row of samples) votes.set(row.cells.length, (votes.get(row.cells.length) ?? 0) + shareOfNumbers(row));
  return [...votes].reduce((best, entry) => (entry[1] >= best[1] ? entry : best))[0];
}

/** The index in `head` of the first row of data, or -1. */
function findStart(head: Row[], samples: Row[], shape: Shape): number {
  const isSound = (row: Row): boolean =>
    !isPandasHeader(row, shape) && shape.numeric.every((j) => looksNumeric(row.cells[j]) || !isText(row.cells[j]));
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
  const cells = shape.numeric.map((j) => row.cells[j] ?? "");
  if (!cells.some(isText)) return cells.some((cell) => cell !== "");
  if (head[i + 1].line !== row.line + 1) return false;

  // "Run 5" at the top is a title, but under a header it is a row with a bad cell.
  const isHeader = (above: Row): boolean => above.cells.length === shape.width && above.cells.every(isText);
  if (/^\p{L}\D*$/u.test(row.cells[0]) && shape.numeric[0] === 0 && !head.slice(0, i).some(isHeader)) return false;
  return cells.some((cell) => isNumber(cell) || TWO_NUMBERS.test(cell));
}
