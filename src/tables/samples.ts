import { unreadable } from "./options.ts";
import type { ReadOptions } from "./read-columns.ts";
import { readOutputs } from "./read-table.ts";

/** A row of each for each sample. A missing value is NaN. */
export interface SampleRows {
  x: (number | string)[][];
  y: number[][];
}

/** A table's single samples, as a run may start from them. */
export function readSampleRows(source: string | Uint8Array, options: ReadOptions): SampleRows {
  const tables = readOutputs(source, options);
  const [{ x, xs = [x], count, choices }] = tables;
  if (count?.some((samples) => samples > 1))
    throw unreadable(
      "The table has means of several samples, and `start` takes single ones. Give a row for each sample.",
    );
  return {
    x: Array.from(x, (_, row) => xs.map((own, j) => choices?.[j]?.[own[row]] ?? own[row])),
    y: Array.from(x, (_, row) => tables.map(({ y }) => y[row])),
  };
}
