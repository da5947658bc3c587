import { invalidField } from "../../failure.ts";
import { withoutCodes } from "../../oracles/samples.ts";
import type { AnyForm, Pieces } from "../../results/types.ts";
import { unreadable } from "../../tables/options.ts";
import { readTable } from "../../tables/read-table.ts";
import { validate } from "../../validate.ts";
import type { Warning } from "../../warnings.ts";
import { type AnyFitResult, type Columns, type FitResult, fitSamples, type SurfaceFitResult } from "./fit-samples.ts";
import { plainRequest } from "./plain-request.ts";
import {
  type FitRequest,
  type FitSettings,
  fitSchema,
  type SurfaceFitRequest,
  type SurfaceTableOptions,
  type TableFitOptions,
  tableFitSchema,
} from "./request.ts";
import type { Locator } from "./usable-rows.ts";

const OF_ONE_VARIABLE = ["domain", "xScale", "degree", "split"] as const;

type Table = string | Uint8Array;

/** Fits samples that exist already: arrays, or a table as its text or its file's bytes. */
export function fit(request: FitRequest): FitResult;
export function fit(request: FitRequest<Pieces>): FitResult<Pieces>;
export function fit(request: SurfaceFitRequest): SurfaceFitResult;
export function fit(table: Table, options: SurfaceTableOptions): SurfaceFitResult;
export function fit(table: Table, options?: TableFitOptions): FitResult;
export function fit(table: Table, options: TableFitOptions<Pieces>): FitResult<Pieces>;
export function fit(input: FitRequest<AnyForm> | Table, options?: TableFitOptions<AnyForm>): AnyFitResult;
export function fit(input: object | Table, options: object = {}): AnyFitResult {
  return typeof input === "string" || input instanceof Uint8Array ? fitTable(input, options) : fitArrays(input);
}

function fitArrays(request: object): AnyFitResult {
  const { x, y, sigma, ...settings } = validate(fitSchema, plainRequest(request));
  const column = (name: string, values: (number | null)[]): Float64Array => {
    if (values.length !== x.length)
      throw invalidField(`/${name}`, `has ${values.length} items but x has ${x.length}; give one for each x`);
    return new Float64Array(x.length).map((_, row) => values[row] ?? Number.NaN);
  };
  const width = x.find(Array.isArray)?.length;
  const odd = width ? x.findIndex((row) => row !== null && !(Array.isArray(row) && row.length === width)) : -1;
  if (odd >= 0) throw invalidField(`/x/${odd}`, `must be a row of ${width} numbers, as the others are`);
  const xs = Array.from({ length: width ?? 1 }, (_, j) =>
    column(
      "x",
      x.map((row) => (Array.isArray(row) ? row[j] : row)),
    ),
  );
  const rows = {
    xs,
    isListed: width !== undefined,
    y: column("y", y),
    sigma: typeof sigma === "number" ? new Float64Array(x.length).fill(sigma) : sigma && column("sigma", sigma),
  };
  return fitRows(rows, settings, {
    rowName: (row) => `index ${row}`,
    refuse: (role, row, detail) => invalidField(`/${role}/${row}`, detail),
  });
}

function fitTable(source: Table, given: object): AnyFitResult {
  const { domain, degree, maxDegree, confidence, missing, xScale, yScale, split, variables, ...options } = validate(
    tableFitSchema,
    given,
  );
  const table = readTable(source, { ...options, x: options.x ?? variables?.map(({ name }) => name).join() });
  const result = fitRows(
    {
      ...table,
      xs: table.xs ?? [table.x],
      isListed: table.xs !== undefined,
      names: [table.columns.x].flat().map(String),
    },
    { domain, degree, maxDegree, confidence, missing, xScale, yScale, split, variables },
    {
      rowName: (row) => `row ${table.lines[row]}`,
      refuse: (role, row, detail) => unreadable(`In ${table.place(role, table.lines[row])}, ${role} ${detail}.`, role),
    },
  );
  const pooled: Warning[] = table.pooled ? [{ code: "several-blocks", message: table.pooled }] : [];
  const { columns, dateColumns } = table;
  return {
    ...result,
    columns,
    ...(dateColumns.length > 0 && { dateColumns }),
    warnings: [...pooled, ...result.warnings],
  } as AnyFitResult;
}

function fitRows(columns: Columns, settings: FitSettings, locator: Locator): AnyFitResult {
  const { missing, variables, degree = 0, maxDegree = Infinity } = settings;
  const isListed = columns.isListed || variables !== undefined;
  const refused = columns.xs.length > 1 ? OF_ONE_VARIABLE : isListed ? OF_ONE_VARIABLE.slice(0, 2) : [];
  const stray = refused.find((field) => settings[field] !== undefined);
  if (stray)
    throw invalidField(
      `/${stray}`,
      "is for one variable, and cannot go with several; `variables` gives each its domain and scale",
    );
  if (degree > maxDegree) throw invalidField("/degree", "is more than maxDegree; give only one of the two");
  return fitSamples(
    { ...columns, isListed, y: missing ? columns.y.map(withoutCodes(missing)) : columns.y },
    settings,
    locator,
  );
}
