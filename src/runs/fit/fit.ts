import { invalidField } from "../../failure.ts";
import { namesOf } from "../../math/point.ts";
import { readSamples, sampleForm, withoutCodes } from "../../oracles/samples.ts";
import { together } from "../../results/several.ts";
import type { AnyForm, OneOrSeveral, Pieces, Several } from "../../results/types.ts";
import { forOutput, type Output, outputNames } from "../../samples/outputs.ts";
import { indexWords, type Words } from "../../tables/cells/words.ts";
import { tableOptionsSchema, unreadable } from "../../tables/options.ts";
import { type Reading, readOutputs } from "../../tables/read-table.ts";
import { validate } from "../../validate.ts";
import type { Warning } from "../../warnings.ts";
import { type AnyFitResult, type Columns, type FitResult, fitSamples, type SurfaceFitResult } from "./fit-samples.ts";
import { type DateColumn, inDates } from "./in-dates.ts";
import { plainRequest } from "./plain-request.ts";
import {
  type FitRequest,
  type FitSettings,
  fitSchema,
  type SurfaceFitRequest,
  type SurfaceTableOptions,
  settingsSchema,
  type TableFitOptions,
  tableFitSchema,
  type WithFitOutputs,
} from "./request.ts";
import { asNames, namesOfRows } from "./space-of-rows.ts";
import type { Locator } from "./usable-rows.ts";

const OF_ONE_VARIABLE = ["domain", "xScale", "degree", "split"] as const;

type Table = string | Uint8Array;
type SeveralColumns = { y: `${string},${string}` } | { outputs: readonly Output[] };

/** Fits samples that exist already: arrays, or a table as its text or its file's bytes. */
export function fit(request: FitRequest): FitResult;
export function fit(request: FitRequest<Pieces>): FitResult<Pieces>;
export function fit(request: SurfaceFitRequest): SurfaceFitResult;
export function fit<Name extends string>(request: WithFitOutputs<FitRequest, Name>): Several<FitResult, Name>;
export function fit<Name extends string>(
  request: WithFitOutputs<SurfaceFitRequest, Name>,
): Several<SurfaceFitResult, Name>;
export function fit(table: Table, options: SurfaceTableOptions & SeveralColumns): Several<SurfaceFitResult>;
export function fit(table: Table, options: TableFitOptions & SeveralColumns): Several<FitResult>;
export function fit(table: Table, options: SurfaceTableOptions): SurfaceFitResult;
export function fit(table: Table, options?: TableFitOptions): FitResult;
export function fit(table: Table, options: TableFitOptions<Pieces>): FitResult<Pieces>;
export function fit(input: FitRequest<AnyForm> | Table, options?: TableFitOptions<AnyForm>): AnyFitResult;
export function fit(input: object | Table, options: object = {}): OneOrSeveral<AnyFitResult> {
  return typeof input === "string" || input instanceof Uint8Array ? fitTable(input, options) : fitArrays(input);
}

function fitArrays(request: object): OneOrSeveral<AnyFitResult> {
  const { x, y, sigma, outputs, ...settings } = validate(fitSchema, plainRequest(request));
  const column = (name: string, values: (number | null)[]): Float64Array => {
    if (values.length !== x.length)
      throw invalidField(`/${name}`, `has ${values.length} items but x has ${x.length}; give one for each x`);
    return new Float64Array(x.length).map((_, row) => values[row] ?? Number.NaN);
  };
  const width = x.find(Array.isArray)?.length;
  const odd = width ? x.findIndex((row) => row !== null && !(Array.isArray(row) && row.length === width)) : -1;
  if (odd >= 0) throw invalidField(`/x/${odd}`, `must be a row of ${width} numbers, as the others are`);
  const read = Array.from({ length: width ?? 1 }, (_, j): Partial<Words> & Pick<Words, "indices"> => {
    const values = x.map((row) => (Array.isArray(row) ? row[j] : row));
    const known = settings.variables?.[j]?.choices;
    const isWords = settings.variables
      ? known !== undefined
      : typeof values.find((value) => value !== null) === "string";
    const wrong = values.findIndex((value) => value !== null && (typeof value === "string") !== isWords);
    if (wrong >= 0)
      throw invalidField(
        `/x/${wrong}`,
        `must have ${isWords ? "the string of a choice" : "a number"} in place ${j + 1}`,
      );
    return isWords
      ? indexWords(values as (string | null)[], known)
      : { indices: column("x", values as (number | null)[]) };
  });
  const [xs, choices] = [read.map(({ indices }) => indices), read.map((own) => own.choices)];
  const names = outputNames({ outputs });
  const valuesOf = (output: number): (number | null)[] =>
    y.map((value, row) => {
      const own = typeof value === "number" && !names ? value : readSamples(value, names)?.[output];
      if (own === undefined)
        throw invalidField(
          `/y/${row}`,
          `must be ${sampleForm(names)}, or null${names ? "" : "; several need `outputs`"}`,
        );
      return own;
    });
  const noise = typeof sigma === "number" ? new Float64Array(x.length).fill(sigma) : sigma && column("sigma", sigma);
  return fitEach(outputs, settings, noise !== undefined, (own, output) =>
    fitRows({ xs, choices, isListed: width !== undefined, y: column("y", valuesOf(output)), sigma: noise }, own, {
      rowName: (row) => `index ${row}`,
      refuse: (role, row, detail) => invalidField(`/${role}/${row}`, detail),
    }),
  );
}

function fitTable(source: Table, given: object): OneOrSeveral<AnyFitResult> {
  const all = validate(tableFitSchema, given);
  const [{ outputs, ...settings }, options] = [
    settingsSchema.strip().parse(all),
    tableOptionsSchema.strip().parse(all),
  ];
  const tables = readOutputs(source, {
    ...options,
    variables: settings.variables,
    x: options.x ?? namesOf(settings)?.join(),
    y: options.y ?? outputNames({ outputs })?.join(),
  });
  if (outputs && outputs.length !== tables.length)
    throw invalidField(
      "/y",
      `must list a column for each of the ${outputs.length} \`outputs\`, and lists ${tables.length}`,
    );
  const named =
    outputs ??
    (tables.length > 1
      ? asNames(
          tables.map(({ columns }) => String(columns.y)),
          "y",
        ).map((name) => ({ name }))
      : undefined);
  return fitEach(named, settings, tables[0].sigma !== undefined, (own, output) => fitReading(tables[output], own));
}

function fitEach(
  outputs: readonly Output[] | undefined,
  settings: FitSettings,
  hasSigma: boolean,
  fitOne: (settings: FitSettings, output: number) => AnyFitResult,
): OneOrSeveral<AnyFitResult> {
  if (!outputs) return fitOne(settings, 0);
  if (hasSigma && outputs.length > 1)
    throw invalidField("/sigma", "is the noise of one output; leave it out, or fit each alone");
  const each = outputs.map(({ name, yScale = settings.yScale }, k) =>
    forOutput(name, () => fitOne({ ...settings, yScale }, k)),
  );
  return together(each, outputs);
}

function fitReading(table: Reading, settings: FitSettings): AnyFitResult {
  const { columns, dateColumns } = table;
  const [xs, xColumns] = [table.xs ?? [table.x], [columns.x].flat()];
  const names = xColumns.map(String);
  const result = fitRows(
    {
      ...table,
      xs,
      isListed: (table.xs ?? table.choices) !== undefined,
      names,
    },
    settings,
    {
      rowName: (row) => `row ${table.lines[row]}`,
      refuse: (role, row, detail) => unreadable(`In ${table.place(role, table.lines[row])}, ${role} ${detail}.`, role),
    },
  );
  const pooled: Warning[] = table.pooled ? [{ code: "several-blocks", message: table.pooled }] : [];
  const dated = namesOfRows(xs.length, names, settings).flatMap((name, j): DateColumn[] =>
    dateColumns.includes(xColumns[j]) ? [{ names: xs.length === 1 ? [name, "x"] : [name], seconds: xs[j] }] : [],
  );
  return {
    ...result,
    columns,
    ...(dateColumns.length > 0 && { dateColumns }),
    warnings: [...pooled, ...result.warnings.map((warning) => inDates(warning, dated, xs.length === 1))],
  } as AnyFitResult;
}

function fitRows(columns: Columns, settings: FitSettings, locator: Locator): AnyFitResult {
  const { missing, variables, degree = 0, maxDegree = Infinity } = settings;
  const isListed = columns.isListed || variables !== undefined;
  const refused =
    columns.xs.length > 1 || columns.choices?.[0] ? OF_ONE_VARIABLE : isListed ? OF_ONE_VARIABLE.slice(0, 2) : [];
  const stray = refused.find((field) => settings[field] !== undefined);
  if (stray)
    throw invalidField(
      `/${stray}`,
      "is for one variable, and cannot go with several or with choices; `variables` gives each its domain and scale",
    );
  if (degree > maxDegree) throw invalidField("/degree", "is more than maxDegree; give only one of the two");
  return fitSamples(
    { ...columns, isListed, y: missing ? columns.y.map(withoutCodes(missing)) : columns.y },
    settings,
    locator,
  );
}
