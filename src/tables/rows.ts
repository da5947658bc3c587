import { CsvError, parse } from "csv-parse/sync";
import { isMissing } from "./cells/cell.ts";
import { unreadable } from "./options.ts";

export interface Row {
  /** The line of the file on which it starts, from 1. */
  line: number;
  /** Trimmed, and not all empty. */
  cells: string[];
}

/** Lines of a file, ending in \n, of which the first is line number `firstLine`. */
export interface Lines {
  text: string;
  firstLine: number;
}

export const COMMENT_MARK = /^(#+|%+|\/\/|!)\s*/;
const TRAILING_COMMENT = /(?<=\d) +# .*/;

/** A spreadsheet's #N/A is not a comment. */
export function isComment({ cells }: Row): boolean {
  return COMMENT_MARK.test(cells[0]) && !isMissing(cells[0]);
}

export function fromLine({ text, firstLine }: Lines, line: number): Lines {
  let offset = 0;
  for (let at = firstLine; at < line && offset < text.length; at++) offset = text.indexOf("\n", offset) + 1 || Infinity;
  return { text: text.slice(offset), firstLine: line };
}

export function lineAt(lines: Lines, line: number): string {
  return fromLine(lines, line).text.split("\n", 1)[0];
}

/** Visits the rows without keeping them. The separator " " stands for any run of spaces and tabs. */
export function eachRow(lines: Lines, separator: string, visit: (row: Row) => void): void {
  const visitFilled = (row: Row): void => {
    if (row.cells.some((cell) => cell !== "")) visit(row);
  };
  if (separator === " ") eachLine(lines, words, visitFilled);
  else if (lines.text.includes('"')) eachRecord(lines, separator, visitFilled);
  // Without quotes a record is a line, and splitting it is several times as quick as parsing it.
  else eachLine(lines, (line) => line.split(separator).map((cell) => cell.trim()), visitFilled);
}

function words(line: string): string[] {
  const found = line.match(/"[^"]*"|\S+/g) ?? [];
  return found.map((word) => (word.startsWith('"') ? word.replaceAll('"', "").trim() : word));
}

function eachLine({ text, firstLine }: Lines, split: (line: string) => string[], visit: (row: Row) => void): void {
  for (let from = 0, line = firstLine; from < text.length; line++) {
    const to = text.indexOf("\n", from) + 1 || text.length;
    if (text[from] !== "\n") visit({ line, cells: split(text.slice(from, to).replace(TRAILING_COMMENT, "")) });
    from = to;
  }
}

function eachRecord({ text, firstLine }: Lines, separator: string, visit: (row: Row) => void): void {
  let lastLine = firstLine - 1;
  const unclosed = (line: number): Error =>
    unreadable(`A quote that opens in row ${line} is not closed there. Close it or remove it.`);
  const onRecord = (record: string[], { lines }: { lines: number }): null => {
    const continuations = record.flatMap((cell) => (cell.includes("\n") ? cell.split("\n").slice(1) : []));
    lastLine = firstLine - 1 + lines;
    const line = lastLine - continuations.length;
    // Two stray quotes would otherwise swallow the rows between them.
    if (continuations.some((rest) => /^[\d.-]/.test(rest) && rest.split(separator).length >= record.length))
      throw unclosed(line);
    visit({ line, cells: record.map((cell) => cell.trim()) });
    return null;
  };
  try {
    parse(text, {
      delimiter: separator,
      record_delimiter: "\n",
      ltrim: separator !== "\t",
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: onRecord,
    });
  } catch (error) {
    throw error instanceof CsvError ? unclosed(lastLine + 1) : error;
  }
}
