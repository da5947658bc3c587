import { MAX_TABLE_BYTES } from "../body.ts";
import type { DecimalMark } from "../cell.ts";
import { type Attributes, damaged, type Parts, tooLarge, visit } from "./xml-parts.ts";

/** A cell holds a date as a number of days, and only its format tells it from any other. */
type Format = "number" | "date" | "time";

/** What the sheets of a workbook share. */
export interface Shared {
  strings: string[];
  /** By a cell's style. */
  formats: Format[];
  /** Day 0, in days from 1970. */
  epoch: number;
}

const DAY_MS = 86_400_000;
const MAX_SHEET_ROWS = 2 ** 20;
const MAX_SHEET_COLUMNS = 2 ** 14;

export function readShared(parts: Parts, from1904: boolean): Shared {
  const strings: string[] = [];
  let [string, isPronunciation] = ["", false];
  visit(parts["xl/sharedStrings.xml"], {
    open(element) {
      if (element === "si") [string, isPronunciation] = ["", false];
      isPronunciation ||= element === "rPh";
    },
    close(element, text) {
      if (element === "t" && !isPronunciation) string += text;
      if (element === "si") strings.push(string);
    },
  });

  const codes = new Map<number, string>();
  const formats: Format[] = [];
  let inCellStyles = false;
  visit(parts["xl/styles.xml"], {
    open(element, { numFmtId, formatCode = "" }) {
      if (element === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (element === "xf" && inCellStyles) formats.push(formatOf(Number(numFmtId), codes.get(Number(numFmtId))));
      inCellStyles ||= element === "cellXfs";
    },
    close(element) {
      inCellStyles &&= element !== "cellXfs";
    },
  });
  return { strings, formats, epoch: (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) / DAY_MS };
}

/** The sheet as text with tabs, each row on the line of its number. Numbers keep every digit, however they are shown. */
export function readSheet(part: Uint8Array, shared: Shared, mark: DecimalMark): string {
  const rows: string[][] = [];
  let [row, column, width, value] = [-1, -1, 0, ""];
  let cell: Attributes = {};
  visit(part, {
    open(element, attributes) {
      if (element === "row") [row, column] = [attributes.r ? Number(attributes.r) - 1 : row + 1, -1];
      if (element === "c") [cell, value, column] = [attributes, "", attributes.r ? columnOf(attributes.r) : column + 1];
    },
    close(element, text) {
      if (element === "v" || element === "t") value += text;
      if (element !== "c" || value === "") return;
      if (!(row >= 0 && row < MAX_SHEET_ROWS && column < MAX_SHEET_COLUMNS)) throw damaged();
      rows[row] ??= [];
      width = Math.max(width, column + 1);
      if (rows.length * width > MAX_TABLE_BYTES) throw tooLarge();
      rows[row][column] = spell(value, cell, shared, mark);
    },
  });
  // A long shared string may stand in any number of cells.
  const size = rows.reduce((sum, cells) => cells.reduce((total, { length }) => total + length, sum), 0);
  if (size > MAX_TABLE_BYTES) throw tooLarge();
  const toLine = (cells: string[]): string => cells.map(toCell).join("\t") + "\t".repeat(width - cells.length);
  // One column holds whole lines, of a file whose separator the spreadsheet did not know.
  return rows.map((cells) => (width === 1 ? cells[0] : toLine(cells))).join("\n");
}

function toCell(text: string): string {
  const flat = text.replace(/[\t\r\n]+/g, " ");
  return flat.includes('"') ? `"${flat.replaceAll('"', '""')}"` : flat;
}

function spell(
  value: string,
  { t: type = "n", s: style = "0" }: Attributes,
  shared: Shared,
  mark: DecimalMark,
): string {
  if (type === "s") return shared.strings[Number(value)] ?? "";
  if (type !== "n" && type !== "b") return value;
  const format = shared.formats[Number(style)] ?? "number";
  const time = Math.round(Number(value) * DAY_MS);
  const date = new Date(time + shared.epoch * DAY_MS);
  if (format === "number" || Number.isNaN(date.getTime()) || time < 0) return value.replace(".", mark);
  const iso = date.toISOString();
  if (format === "time") return `${Math.floor((24 * time) / DAY_MS)}${iso.slice(-11, -1)}`;
  return iso.replace("T00:00:00.000Z", "");
}

/** Formats without a `code` are built in; those from 27 to 36 and from 50 to 58 are East Asia's. */
function formatOf(id: number, code: string | undefined): Format {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (code === undefined) {
    if (within(18, 21) || within(32, 33) || within(45, 47)) return "time";
    return within(14, 22) || within(27, 36) || within(50, 58) ? "date" : "number";
  }
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
  return /[yd]|mmm/i.test(letters) ? "date" : /[hs]/i.test(letters) ? "time" : "number";
}

/** From 0: that of "AB12" is 27. */
function columnOf(address: string): number {
  return [...address.replace(/[^A-Z]/g, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}
