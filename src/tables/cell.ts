export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/;

/** How people, programs and spreadsheets write that there is no finite value. */
const MISSING =
  /^([+-]?(nan(\(\w*\))?|inf(inity)?|∞|1\.#[a-z]+0*)|n\.?[/.]?[ad]\.?|<na>|null|none|nil|missing|undefined|\\n|[-–—.?]*)$/i;
const SPREADSHEET_ERROR = /^#(n\/a|nv|[\p{L}/0¡¿]+[!?])$/iu;

/** A number with its unit or currency. It is never read as a number, but shows that its column is meant for them. */
const QUANTITY = /^([+-]?\p{Sc} ?[\d.,]+|[+-]?[\d.,]+( ?[%°\p{Sc}]| \p{L})[\p{L}/]*|[+-]?\d+[.,]\d+[\p{L}/]+)$/u;

/** The cell's number, or NaN if it is not one with this decimal mark. The other mark may group thousands. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (!/[\d０-９]/.test(cell) || cell.endsWith(",")) return Number.NaN;
  // Nearly every cell is a plain number, and needs none of the slower work below.
  const pointed = cell.replace(mark, ".");
  if (PLAIN.test(pointed) && !cell.includes(mark === "." ? "," : ".")) return Number(pointed);
  const text = respell(cell).replace(/[.,]/g, (found) => (found === mark ? "." : ","));
  if (PLAIN.test(text)) return Number(text);
  return GROUPED.test(text) ? Number(text.replace(/[^\d.-]/g, "")) : Number.NaN;
}

/** Undoes full-width digits, typographic minus signs, Fortran's D exponent, and accountants' (5) and 5- for -5. */
function respell(cell: string): string {
  return cell
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–‐‑]/g, "-")
    .replace(/(?<=[\d.])d(?=[+-]?\d+$)/i, "e")
    .replace(/^\((.+)\)$|^(.+)-$/, "-$1$2");
}

export function isNumber(cell = ""): boolean {
  return !Number.isNaN(parseNumber(cell, ".")) || !Number.isNaN(parseNumber(cell, ","));
}

export function isMissing(cell = ""): boolean {
  return MISSING.test(cell) || SPREADSHEET_ERROR.test(cell);
}

export function isText(cell = ""): boolean {
  return !isNumber(cell) && !isMissing(cell);
}

export function looksNumeric(cell = ""): boolean {
  return isNumber(cell) || QUANTITY.test(cell);
}
