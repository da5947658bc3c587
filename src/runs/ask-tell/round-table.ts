import type { z } from "zod";
import { namesOf, type SpeltPoint } from "../../math/point.ts";
import type { AskedSample } from "../../oracles/ask-tell/ledger.ts";
import { FAILED, UNTOLD } from "../../oracles/ask-tell/pages.ts";
import type { Told } from "../../oracles/ask-tell/told.ts";
import { readSample } from "../../oracles/samples.ts";
import { outputNames } from "../../samples/outputs.ts";
import { cellOf, choiceIn } from "../../space/choice-cells.ts";
import { SUMMARY } from "../../tables/body.ts";
import {
  type DecimalMark,
  isMissing,
  isNumber,
  looksNumeric,
  parseNumber,
  whyUnread,
} from "../../tables/cells/cell.ts";
import { findDecimalMark } from "../../tables/cells/decimal.ts";
import { decode } from "../../tables/decode.ts";
import { isZip, sheetToText } from "../../tables/formats/workbook.ts";
import { columnsNamed } from "../../tables/layout/header.ts";
import { isRule } from "../../tables/layout/layout.ts";
import { findSplit, type Split } from "../../tables/layout/separator.ts";
import { quote, SEPARATORS, tableOptionsSchema, unreadable } from "../../tables/options.ts";
import { toLines } from "../../tables/read-table.ts";
import { COMMENT_MARK, eachRow, fromLine, isComment, type Lines, type Row } from "../../tables/rows.ts";
import { validate } from "../../validate.ts";
import { type Columns, replaceSchema } from "./tell-request.ts";

export const roundTableOptionsSchema = tableOptionsSchema
  .pick({
    encoding: true,
    separator: true,
    decimal: true,
    sheet: true,
  })
  .extend({ replace: replaceSchema });

export type RoundTableOptions = z.input<typeof roundTableOptionsSchema>;

/** Samples as a table to fill in, with a column for each variable and each output. One that has been told shows its y. */
export function roundTable(
  samples: readonly (AskedSample<SpeltPoint> & { y?: Float64Array })[],
  columns: Columns = {},
): string {
  const outputs = outputNames(columns) ?? ["y"];
  const cells = (y: Float64Array | undefined): string[] =>
    outputs.map((_, k) => (y ? String(y[k] === FAILED ? Number.NaN : y[k]) : ""));
  const rows = samples.map(({ id, x, seed, y }) => `${id},${[x].flat().map(cellOf)},${seed},${cells(y)}\n`);
  return `id,${namesOf(columns) ?? "x"},seed,${outputs}\n${rows.join("")}`;
}

/**
 * Reads that table back. A row is known by its id, and its seed shows that it is of this run. An x that is no number counts
 * as the asked one, since a spreadsheet may take it for a date. Unlike in a fit, a row without any y is not a failed run.
 */
export function readRoundTable(source: string | Uint8Array, given: unknown = {}, columns: Columns = {}): Told {
  const [names, outputs] = [namesOf(columns) ?? ["x"], outputNames(columns) ?? ["y"]];
  const options = validate(roundTableOptionsSchema, given);
  const text =
    typeof source === "string"
      ? source
      : isZip(source)
        ? sheetToText(source, options)
        : decode(source, options.encoding, []);
  const { split, header } = findHeader(spreadFirstColumn(toLines(text, 0)), options.separator, outputs);
  const rows = rowsUnder(header, split, outputs);
  const [[id, seed], x, y] = [["id", "seed"], names, outputs].map((group) =>
    group.map((name) => {
      const [column] = columnsNamed(header.cells, name);
      return rows.map(({ cells }) => cells[column] ?? "");
    }),
  );
  const lines = rows.map(({ line }) => line);
  // An x with a point may be just as it was handed out, and says nothing of the spreadsheet's own mark.
  const rewritten = x.map((cells, j) =>
    cells.map((cell) => (cell.includes(",") && !columns.variables?.[j].choices ? cell : "")),
  );
  const mark = options.decimal ?? findDecimalMark([...y, ...rewritten, seed, id], lines, split.separator);
  const valuesIn = (row: number): number[] => {
    const values = y.map((cells) => readValue(cells[row], mark, lines[row]));
    return values.every(Number.isNaN) ? values : values.map((value) => (Number.isNaN(value) ? FAILED : value));
  };
  const pointIn = (row: number): number[] | undefined => {
    const point = x.map((cells, j) => readCoordinate(cells[row], mark, lines[row], columns.variables?.[j].choices));
    return point.some(Number.isFinite) ? point : undefined;
  };
  return {
    id: Float64Array.from(id, (cell, row) => readId(cell, mark, lines[row])),
    y: Float64Array.from(lines.flatMap((_, row) => valuesIn(row))),
    seed: Float64Array.from(seed, (cell) => parseNumber(cell, mark)),
    x: lines.map((_, row) => pointIn(row)),
    replace: options.replace ?? false,
    lines,
  };
}

/** A spreadsheet that expects semicolons shows each line as one cell, and y is then typed in the cell beside it. */
function spreadFirstColumn(lines: Lines): Lines {
  const separator = /^"?id,(?:\w+,)+seed(?:,\w+)+"?([;\t])/.exec(lines.text)?.[1];
  if (!separator) return lines;
  const spread = (_: string, quoted: string | undefined, bare: string): string =>
    (quoted?.replaceAll('""', '"') ?? bare)
      .replace(/,+$/, "")
      .replace(/"[^"]*"|,/g, (found) => (found === "," ? separator : found));
  return { ...lines, text: lines.text.replace(/^(?:"((?:[^"\n]|"")*)"|((?:"[^"\n]*"|[^;\t"\n])*))/gm, spread) };
}

/** The separator is the one that shows the header. */
function findHeader(
  lines: Lines,
  given: string | undefined,
  outputs: readonly string[],
): { split: Split; header: Row } {
  for (const separator of given ? [given] : [undefined, ...Object.values(SEPARATORS)]) {
    const split = findSplit(lines, separator);
    for (const { line, cells } of split.head) {
      const names = cells.with(0, cells[0].replace(COMMENT_MARK, ""));
      if (["id", ...outputs].every((name) => columnsNamed(names, name).length === 1))
        return { split, header: { line, cells: split.separator === " " ? names.filter(Boolean) : names } };
    }
  }
  throw unreadable(
    `The table needs a header with one column "id" and one column ${outputs.map(quote).join(", ")}, as in the table that ask gave.`,
  );
}

function rowsUnder(header: Row, { lines, separator }: Split, outputs: readonly string[]): Row[] {
  const rows: Row[] = [];
  const width = header.cells.findLastIndex((name) => name !== "") + 1;
  const [id, seed, ...ys] = ["id", "seed", ...outputs].map((name) => columnsNamed(header.cells, name)[0]);
  eachRow(fromLine(lines, header.line + 1), separator, (row) => {
    const { line, cells } = row;
    if (isComment(row) || isRule(row) || isNote(cells[id], cells[seed], ys.map((y) => cells[y]).find(Boolean))) return;
    if (isNumber(cells[width]))
      throw unreadable(
        `Row ${line} has a number beyond the header's columns, so its y is unclear. ` +
          "Name that column; or, if a decimal comma has split y, write a point.",
      );
    rows.push(row);
  });
  return rows;
}

/** Such as a total, or a signature. A sample whose id is mistyped is none: to pass over it would lose its y unseen. */
function isNote(id = "", seed = "", y = ""): boolean {
  if (isNumber(id)) return false;
  if (SUMMARY.test(id) || y === "") return true;
  if (isNumber(seed)) return false;
  if (/\d/.test(id)) return !looksNumeric(y) && !isMissing(y) && readSample(y) === undefined;
  return /^\p{L}{3}/u.test(id) || !isNumber(y);
}

function readId(cell: string, mark: DecimalMark, line: number): number {
  const id = parseNumber(cell, mark);
  if (Number.isInteger(id)) return id;
  throw unreadable(`In row ${line}, ${quote(cell)} is not a sample's id. Restore the id, or start the line with #.`);
}

function readCoordinate(cell: string, mark: DecimalMark, line: number, choices?: readonly string[]): number {
  if (!choices) return parseNumber(cell, cell.includes(",") ? mark : ".");
  const index = choiceIn(cell, choices);
  if (cell === "" || !Number.isNaN(index)) return index;
  throw unreadable(
    `In row ${line}, ${quote(cell)} is none of ${JSON.stringify(choices)}. Correct it, or leave it empty if it was as asked.`,
  );
}

function readValue(cell: string, mark: DecimalMark, line: number): number {
  if (cell === "") return UNTOLD;
  const y = /^(true|false)$/i.test(cell) ? (readSample(cell) as number) : parseNumber(cell, mark);
  if (Number.isFinite(y)) return y;
  if (isMissing(cell)) return FAILED;
  const remedy = "Correct it, write NaN for a failed run, or leave it empty for now";
  throw unreadable(`In row ${line}, ${whyUnread(cell, mark, remedy, `the y ${quote(cell)}`)}`);
}
