import type { z } from "zod";
import type { Warning } from "../../estimate/warnings.ts";
import { invalidField } from "../../failure.ts";
import { withoutCodes } from "../../oracles/samples.ts";
import { plainArrays } from "../../results/plain-arrays.ts";
import type { AnyForm, Pieces } from "../../sampling/result.ts";
import { unreadable } from "../../tables/options.ts";
import { readTable } from "../../tables/read-table.ts";
import { validate } from "../../validate.ts";
import { type FitResult, fitSamples } from "./fit-samples.ts";
import { type FitRequest, fitSchema, type settingsSchema, type TableFitOptions, tableFitSchema } from "./request.ts";
import { type Locator, type Rows, usableRows } from "./usable-rows.ts";

type FitInput = FitRequest<AnyForm> | string | Uint8Array;

/** Fits samples that exist already: arrays, or a table as its text or its file's bytes. */
export function fit(request: FitRequest): FitResult;
export function fit(request: FitRequest<Pieces>): FitResult<Pieces>;
export function fit(table: string | Uint8Array, options?: TableFitOptions): FitResult;
export function fit(table: string | Uint8Array, options: TableFitOptions<Pieces>): FitResult<Pieces>;
export function fit(input: FitInput, options?: TableFitOptions<AnyForm>): FitResult<AnyForm>;
export function fit(input: FitInput, options: TableFitOptions<AnyForm> = {}): FitResult<AnyForm> {
  return typeof input === "string" || input instanceof Uint8Array ? fitTable(input, options) : fitArrays(input);
}

function fitArrays(request: FitRequest<AnyForm>): FitResult<AnyForm> {
  const { x, y, sigma, ...settings } = validate(fitSchema, plainArrays(request, { nullable: true }));
  const column = (name: string, values: (number | null)[]): Float64Array => {
    if (values.length !== x.length)
      throw invalidField(`/${name}`, `has ${values.length} items but x has ${x.length}; give one for each x`);
    return new Float64Array(x.length).map((_, row) => values[row] ?? Number.NaN);
  };
  const rows = {
    x: column("x", x),
    y: column("y", y),
    sigma: typeof sigma === "number" ? new Float64Array(x.length).fill(sigma) : sigma && column("sigma", sigma),
  };
  return fitRows(rows, settings, {
    rowName: (row) => `index ${row}`,
    refuse: (role, row, detail) => invalidField(`/${role}/${row}`, detail),
  });
}

function fitTable(source: string | Uint8Array, given: TableFitOptions<AnyForm>): FitResult<AnyForm> {
  const { domain, degree, maxDegree, confidence, missing, xScale, yScale, split, ...options } = validate(
    tableFitSchema,
    given,
  );
  const table = readTable(source, options);
  const result = fitRows(
    table,
    { domain, degree, maxDegree, confidence, missing, xScale, yScale, split },
    {
      rowName: (row) => `row ${table.lines[row]}`,
      refuse: (role, row, detail) => unreadable(`In ${table.place(role, table.lines[row])}, ${role} ${detail}.`, role),
    },
  );
  const pooled: Warning[] = table.pooled ? [{ code: "several-blocks", message: table.pooled }] : [];
  return { ...result, columns: table.columns, warnings: [...pooled, ...result.warnings] };
}

function fitRows(
  all: Rows,
  { missing, ...settings }: z.output<typeof settingsSchema>,
  locator: Locator,
): FitResult<AnyForm> {
  const { degree = 0, maxDegree = Infinity } = settings;
  if (degree > maxDegree) throw invalidField("/degree", "is more than maxDegree; give only one of the two");
  const { rows, warnings } = usableRows({ ...all, y: all.y.map(withoutCodes(missing)) }, locator);
  const result = fitSamples({ ...rows, ...settings });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
