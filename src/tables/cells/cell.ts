import { meansMissing, PLAIN, respell } from "../../numerals.ts";
import { quote } from "../options.ts";

export type DecimalMark = "." | ",";

const GROUPED = /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/;

/** How people and databases write that there is no value, besides the words that programs print. */
const LEFT_OUT = /^(n\.?[/.]?[ad]\.?|\\n|[-–—.?]*)$/i;
const SPREADSHEET_ERROR = /^#(n\/a|nv|[\p{L}/0¡¿]+[!?])$/iu;

/** Stands for a workbook's formula that has no result yet. It starts as a number does, so its row is never a footer. */
export const UNCALCULATED = "0(uncalculated)";

/** A number with its unit or currency. It is never read as a number, but shows that its column is meant for them. */
const QUANTITY = /^([+-]?\p{Sc} ?[\d.,]+|[+-]?[\d.,]+( ?[%°\p{Sc}]| \p{L})[\p{L}/]*|[+-]?\d+[.,]\d+[\p{L}/]+)$/u;

/** The cell's number, or NaN if it is not one with this decimal mark. The other mark may group thousands. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (!/[\d０-９]/.test(cell) || cell.endsWith(",")) return Number.NaN;
  // Nearly every cell is a plain number, and needs none of the slower work below.
  const pointed = cell.replace(mark, ".");
  if (PLAIN.test(pointed) && !cell.includes(mark === "." ? "," : ".")) return Number(pointed);
  // Accountants write (5) and 5- for -5.
  const text = respell(cell)
    .replace(/^\((.+)\)$|^(.+)-$/, "-$1$2")
    .replace(/[.,]/g, (found) => (found === mark ? "." : ","));
  if (PLAIN.test(text)) return Number(text);
  return GROUPED.test(text) ? Number(text.replace(/[^\d.-]/g, "")) : Number.NaN;
}

export function isNumber(cell = ""): boolean {
  return !Number.isNaN(parseNumber(cell, ".")) || !Number.isNaN(parseNumber(cell, ","));
}

export function isMissing(cell = ""): boolean {
  return meansMissing(cell) || LEFT_OUT.test(cell) || SPREADSHEET_ERROR.test(cell);
}

export function isText(cell = ""): boolean {
  return !isNumber(cell) && !isMissing(cell);
}

export function looksNumeric(cell = ""): boolean {
  return isNumber(cell) || QUANTITY.test(cell) || cell === UNCALCULATED;
}

/** Why a cell could not be read, and what to do. `otherwise` is the remedy for mere text. */
export function whyUnread(cell: string, mark: DecimalMark, otherwise: string, name = quote(cell)): string {
  if (cell === UNCALCULATED)
    return "a formula was never calculated. Open the file in a spreadsheet, recalculate it and save it.";
  const remedy = isNumber(cell) ? ` with the decimal mark "${mark}". Correct it, or set \`decimal\`` : `. ${otherwise}`;
  return `${name} is not a number${remedy}.`;
}
