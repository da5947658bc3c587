import { Failure } from "../failure.ts";
import { isNumber, isText } from "./cells/cell.ts";
import { isDate } from "./cells/date.ts";
import type { Columns } from "./columns.ts";
import { isRule, type Layout } from "./layout/layout.ts";
import type { Split } from "./layout/separator.ts";
import { unreadable } from "./options.ts";
import { eachRow, fromLine, isComment, type Row } from "./rows.ts";

export const MAX_ROWS = 2_000_000;
/** Room for that many rows, in a request's body or unpacked from a workbook. */
export const MAX_TABLE_BYTES = 128 * 2 ** 20;

export const SUMMARY = /^((grand )?total|sum|mean|average|median|min|max|std(ev)?|sd)s?$|\p{L}:$/iu;
const STARTS_AS_NUMBER = /^[+-]?[.,]?\d/;

/** The data of the chosen columns, still as text, and the line of each row. */
export interface Body {
  lines: number[];
  cells: Map<number, string[]>;
}

/** Reads the `kept` columns from the first row of data on, but for comments, repeated headers and a footer. `words` are the columns of choices. */
export function readBody(
  split: Split,
  layout: Layout,
  names: string[],
  columns: Columns,
  kept: number[],
  words: number[] = [],
): Body {
  const body: Body = { lines: [], cells: new Map(kept.map((column) => [column, []])) };
  const keep = (row: Row): void => {
    if (body.lines.push(row.line) > MAX_ROWS)
      throw new Failure("too-large", `A table may have at most ${MAX_ROWS} rows. Average those at the same x first.`);
    for (const [column, cells] of body.cells) cells.push(row.cells[column] ?? "");
  };

  const headers = new Set(layout.above.slice(-2).map(({ cells }) => cells.join()));
  const firstIsLabelled = SUMMARY.test(layout.data[0].cells[0]);
  // A choice may well be called "max".
  const isChoice = (cells: string[]): boolean =>
    words.includes(0) && (columns.xs ?? []).every((column) => cells[column]);
  const isSummary = ({ cells }: Row): boolean => !firstIsLabelled && SUMMARY.test(cells[0]) && !isChoice(cells);
  const xIsDate = layout.dates.flat().includes(columns.x);
  const isProse = ({ cells }: Row): boolean => {
    const [x, y] = [words.includes(columns.x) ? "" : (cells[columns.x] ?? ""), cells[columns.y] ?? ""];
    if (STARTS_AS_NUMBER.test(x) || isNumber(x) || isNumber(y)) return false;
    if (!isText(x) && STARTS_AS_NUMBER.test(y)) return false;
    if (xIsDate && cells.length >= layout.width && isDate(x)) return false;
    return isText(x) || isText(y) || (cells.length < layout.width && cells.some(isText));
  };

  // These rows are a footer only if no data follow. Otherwise they are kept, to be reported like any other bad row.
  const footer: Row[] = [];
  eachRow(fromLine(split.lines, layout.data[0].line), split.separator, (row) => {
    if (isComment(row)) return;
    if (isSummary(row) || isProse(row)) {
      if (!isRule(row) && !headers.has(row.cells.join())) footer.push(row);
      return;
    }
    for (const held of footer.splice(0)) {
      if (isSummary(held)) throw unreadable(`Row ${held.line} is a summary amid the data. Start its line with #.`);
      keep(held);
    }
    checkWidth(row, split.separator, layout, Math.max(layout.width, names.length), columns);
    keep(row);
  });
  return body;
}

/** A row that is too long, or too short where only spaces mark the columns, may have its cells in the wrong ones. */
function checkWidth({ line, cells }: Row, separator: string, layout: Layout, most: number, columns: Columns): void {
  const filled = layout.numeric[layout.numeric.length - 1] + 1;
  const long = cells.length > most && isNumber(cells[filled]);
  const short =
    separator === " " && cells.length < filled && cells.length > Math.max(columns.x, columns.y, ...(columns.xs ?? []));
  if (long || short)
    throw unreadable(
      `Row ${line} has ${cells.length} cells where the others have ${layout.width}, so its columns are unclear. ` +
        "Correct the row (write NA for a missing value), or set `separator`.",
    );
}
