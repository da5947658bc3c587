/** How one number, or the lack of one, is spelled: in a table's cell, a program's output or an oracle's reply. */

export const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The words of JavaScript, Python, R, Julia, MATLAB, C, Java, .NET and spreadsheets, and Fortran's field of stars. */
const MISSING =
  /^([+−-]?(nan(\(\w*\)|16|32|q)?|inf(inity|16|32)?|∞|1\.#[a-z]+0*)|na(_[a-z]+_)?|<na>|#?n\/a|null|none|nil|nothing|missing|undefined|\*+)$/i;

/** Undoes full-width digits, typographic minus signs, and the exponents of Fortran (1.5D+03, 0.15-138) and Julia (1.5f3). */
export function respell(token: string): string {
  return (
    token
      .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
      .replace(/[−–‐‑]/g, "-")
      .replace(/^([^a-z]*[\d.](?=d)|[^a-z.]*\.\d+)[dfq](?=[+-]?\d+$)/i, "$1e")
      // Fortran drops the E only to make room for a third digit, so 1.5-20 is no number.
      .replace(/^([+-]?\d?[.,]\d+)([+-][1-9]\d\d)$/, "$1e$2")
  );
}

/** The number that all of the token spells, with a decimal point and no grouping. */
export function readNumeral(token: string): number | undefined {
  if (PLAIN.test(token)) return Number(token);
  const text = respell(token);
  return PLAIN.test(text) ? Number(text) : undefined;
}

export function meansMissing(token: string): boolean {
  return MISSING.test(token);
}
