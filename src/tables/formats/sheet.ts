import { MAX_TABLE_BYTES } from "../body.ts";
import { type DecimalMark, UNCALCULATED } from "../cells/cell.ts";
import { type Attributes, damaged, tooLarge, unescapeText, visit } from "./xml-parts.ts";

/** A cell holds a date as a number of days, and only its format tells it from any other. */
type Format = "number" | "date" | "clock" | "elapsed";

/** What the sheets of a workbook share. */
export interface Shared {
  strings: string[];
  /** By a cell's style. */
  formats: Format[];
  /** Whether day 0 is in 1904, not at the end of 1899. */
  from1904: boolean;
  /** The workbook asks to be calculated when it is opened, as those do that a library wrote. */
  awaitsCalculation: boolean;
}

const DAY_MS = 86_400_000;
/** A clock that has run past midnight is on day 1 or 2. One that is a year past day 0 has a date, which it does not show. */
const FIRST_DATED_DAY = 366;
const MAX_SHEET_ROWS = 2 ** 20;
const MAX_SHEET_COLUMNS = 2 ** 14;

export function readStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let [string, isPronunciation] = ["", false];
  visit(part, {
    open(element) {
      if (element === "si") [string, isPronunciation] = ["", false];
      isPronunciation ||= element === "rPh";
    },
    close(element, text) {
      if (element === "t" && !isPronunciation) string += text;
      if (element === "si") strings.push(unescapeText(string));
    },
  });
  return strings;
}

export function readFormats(part: Uint8Array | undefined): Format[] {
  const codes = new Map<number, string>();
  const formats: Format[] = [];
  let inCellStyles = false;
  visit(part, {
    open(element, { numFmtId, formatCode = "" }) {
      if (element === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (element === "xf" && inCellStyles) formats.push(formatOf(Number(numFmtId), codes.get(Number(numFmtId))));
      inCellStyles ||= element === "cellXfs";
    },
    close(element) {
      inCellStyles &&= element !== "cellXfs";
    },
  });
  return formats;
}

/** The sheet as text with tabs, each row on the line of its number. Numbers keep every digit, however they are shown. */
export function readSheet(part: Uint8Array, shared: Shared, mark: DecimalMark): string {
  const rows: string[][] = [];
  let [row, column, width, value] = [-1, -1, 0, ""];
  let cell: Attributes = {};
  let isFormula = false;
  // A library that cannot calculate saves each formula's result as 0, or saves none. One other result vouches for a column.
  const zeros: [row: number, column: number][] = [];
  const calculated = new Set<number>();
  visit(part, {
    open(element, attributes) {
      if (element === "row") [row, column] = [attributes.r ? Number(attributes.r) - 1 : row + 1, -1];
      if (element === "c" || element === "f") isFormula = element === "f";
      if (element === "c") [cell, value, column] = [attributes, "", attributes.r ? columnOf(attributes.r) : column + 1];
    },
    close(element, text) {
      if (element === "v" || element === "t") value += text;
      if (element !== "c") return;
      // A formula's result may be the empty string.
      const lacksResult = isFormula && value === "" && cell.t !== "str";
      if (value === "" && !lacksResult) return;
      if (!(row >= 0 && row < MAX_SHEET_ROWS && column < MAX_SHEET_COLUMNS)) throw damaged();
      rows[row] ??= [];
      width = Math.max(width, column + 1);
      if (rows.length * width > MAX_TABLE_BYTES) throw tooLarge();
      rows[row][column] = lacksResult ? UNCALCULATED : spell(value, cell, shared, mark);
      if (!isFormula || !shared.awaitsCalculation) return;
      if (Number(value) === 0) zeros.push([row, column]);
      else calculated.add(column);
    },
  });
  for (const [row, column] of zeros) if (!calculated.has(column)) rows[row][column] = UNCALCULATED;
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
  if (type === "s") {
    if (shared.strings[Number(value)] === undefined) throw damaged();
    return shared.strings[Number(value)];
  }
  if (type !== "n" && type !== "b") return unescapeText(value);
  const format = shared.formats[Number(style)] ?? "number";
  const time = Math.round(Number(value) * DAY_MS);
  const date = new Date(time + (shared.from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)));
  if (format === "number" || Number.isNaN(date.getTime()) || time < 0) return value.replace(".", mark);
  const iso = date.toISOString();
  if (format === "elapsed" || (format === "clock" && Number(value) < FIRST_DATED_DAY))
    return `${Math.floor((24 * time) / DAY_MS)}${iso.slice(-11, -1)}`;
  return iso.replace("T00:00:00.000Z", "");
}

/** Formats without a `code` are built in; those from 27 to 36 and from 50 to 58 are East Asia's. */
function formatOf(id: number, code: string | undefined): Format {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (code === undefined) {
    if (id === 46) return "elapsed";
    if (within(18, 21) || within(32, 33) || within(45, 47)) return "clock";
    return within(14, 22) || within(27, 36) || within(50, 58) ? "date" : "number";
  }
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
  if (/\[[hms]+\]/i.test(letters)) return "elapsed";
  return /[yd]|mmm/i.test(letters) ? "date" : /[hs]/i.test(letters) ? "clock" : "number";
}

/** From 0: that of "AB12" is 27. */
function columnOf(address: string): number {
  return [...address.replace(/[^A-Z]/g, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}
