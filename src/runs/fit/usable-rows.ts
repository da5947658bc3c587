import { Failure } from "../../failure.ts";
import { indicesWhere, pick } from "../../math/statistics/arrays.ts";
import { outliersWarning } from "../../samples/outliers.ts";
import type { Role } from "../../tables/columns.ts";
import type { Warning } from "../../warnings.ts";
import { answerOf, type Rows } from "./group-rows.ts";

const MOST_LISTED = 5;

/** How messages point into the rows: by JSON Pointer, or by a table's lines and columns. */
export interface Locator {
  rowName(row: number): string;
  refuse(role: Role, row: number, detail: string): Failure;
}

/** The rows that have y and every x, once their sigma and count are checked. */
export function usableRows(xs: Float64Array[], { y, sigma, count }: Omit<Rows, "x">, { refuse }: Locator): number[] {
  const kept: number[] = [];
  for (let row = 0; row < y.length; row++) {
    if (!Number.isFinite(y[row]) || count?.[row] === 0 || xs.some((x) => !Number.isFinite(x[row]))) continue;
    if (count && !(Number.isSafeInteger(count[row]) && count[row] > 0))
      throw refuse("count", row, "must be a whole number of samples");
    // Beside a count, sigma is a measured deviation, which may be zero or unknown.
    if (sigma && (count ? sigma[row] < 0 : !(sigma[row] > 0 && sigma[row] < Infinity)))
      throw refuse("sigma", row, "must be a positive number; without `sigma`, the noise is learnt from the data");
    kept.push(row);
  }

  if (kept.length === 0) {
    const detail = "There are no samples: no row has both x and y.";
    throw new Failure("invalid-request", detail, [{ pointer: "/y", detail }]);
  }
  return kept;
}

/** Those rows, at their x, and warnings of the others and of error codes. */
export function keepRows(
  x: Float64Array,
  all: Omit<Rows, "x">,
  { kept, valued }: Record<"kept" | "valued", number[]>,
  { rowName }: Locator,
  place: (x: number) => string,
): { rows: Rows; warnings: Warning[] } {
  const { y, sigma, count } = all;
  const keep = (column: Float64Array): Float64Array => pick(column, kept);
  const known = (value: number): number => (Number.isFinite(value) ? value : Number.NaN);
  const rows = { x, y: keep(y), sigma: sigma && keep(sigma).map(known), count: count && keep(count) };
  const outliers = outliersWarning([answerOf(rows)], (at, i) => `${rowName(kept[i])} (${place(at)})`);
  if (valued.length === y.length) return { rows, warnings: outliers };

  const isValued = new Set(valued);
  const missing = indicesWhere(y.length, (row) => !isValued.has(row));
  const listed = missing.slice(0, MOST_LISTED).map(rowName).join(", ") + (missing.length > MOST_LISTED ? ", …" : "");
  const message =
    `${missing.length} of ${y.length} rows had no value for x or y, and the fit leaves ` +
    `${missing.length === 1 ? "it" : "them"} out (${listed}). Fill in any that should count.`;
  return { rows, warnings: [...outliers, { code: "missing-values", message }] };
}
