import { z } from "zod";
import { namesOf } from "../../math/point.ts";
import { outputNames } from "../../samples/outputs.ts";
import { type TableOptions, tableOptionsSchema, unreadable } from "../../tables/options.ts";
import { readOutputs } from "../../tables/read-table.ts";
import type { Settings } from "./fields.ts";

export const startTableSchema = z.object(tableOptionsSchema.omit({ sigma: true, count: true }).shape);

/** A table as a request's `start`. By default its columns have the names of the variables and outputs. */
export function readStartTable(
  source: string | Uint8Array,
  options: TableOptions,
  request: Pick<Settings, "variables" | "outputs">,
): NonNullable<Settings["start"]> {
  const tables = readOutputs(source, {
    ...options,
    variables: request.variables ?? [],
    x: options.x ?? namesOf(request)?.join(),
    y: options.y ?? outputNames(request)?.join(),
  });
  const [{ x, xs = [x], count, choices }] = tables;
  if (count?.some((samples) => samples > 1))
    throw unreadable(
      "The table has means of several samples, and `start` takes single ones. Give a row for each sample.",
    );
  return {
    x: Array.from(x, (at, row) => (request.variables ? xs.map((own, j) => choices?.[j]?.[own[row]] ?? own[row]) : at)),
    y: Array.from(x, (_, row) => (request.outputs ? tables.map(({ y }) => y[row]) : tables[0].y[row])),
  };
}
