import { z } from "zod";
import { namesOf } from "../../math/point.ts";
import { outputNames } from "../../samples/outputs.ts";
import { type TableOptions, tableOptionsSchema } from "../../tables/options.ts";
import { readSampleRows } from "../../tables/samples.ts";
import type { Settings } from "./fields.ts";

export const startTableSchema = z.object(tableOptionsSchema.omit({ sigma: true, count: true }).shape);

/** A table as a request's `start`. By default its columns have the names of the variables and outputs. */
export function readStartTable(
  source: string | Uint8Array,
  options: TableOptions,
  request: Pick<Settings, "variables" | "outputs">,
): NonNullable<Settings["start"]> {
  const { x, y } = readSampleRows(source, {
    ...options,
    variables: request.variables ?? [],
    x: options.x ?? namesOf(request)?.join(),
    y: options.y ?? outputNames(request)?.join(),
  });
  return { x: request.variables ? x : x.map(([at]) => at), y: request.outputs ? y : y.map(([value]) => value) };
}
