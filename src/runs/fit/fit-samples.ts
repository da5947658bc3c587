import { Failure, invalidField } from "../../failure.ts";
import { pick } from "../../math/statistics/arrays.ts";
import type { Band } from "../../models/model.ts";
import { assembleResult } from "../../results/assemble.ts";
import type { AnyForm, Estimate, OneCurve, Result, SurfaceEstimate } from "../../results/types.ts";
import { Labels } from "../../samples/labels.ts";
import { samplesAsked } from "../../samples/nodes.ts";
import { bestFit } from "../../sampling/best-fit.ts";
import { strategiesFor } from "../../sampling/strategies.ts";
import type { Choices, ColumnName, ColumnNames } from "../../tables/read-columns.ts";
import { groupRows, type Rows } from "./group-rows.ts";
import type { FitSettings } from "./request.ts";
import { regionOfRows, rowsInside } from "./rows-inside.ts";
import { checkNodes, namesOfRows, variablesOfRows } from "./space-of-rows.ts";
import { keepRows, type Locator, usableRows } from "./usable-rows.ts";

type OfTables<Columns> = { columns?: Columns; dateColumns?: ColumnName[] };
type Ended = Pick<Result, "seed" | "stoppedBy" | "warnings" | "validation" | "uncertainty"> & {
  method: "adaptive" | "least-squares";
};

export type FitResult<Form extends AnyForm = OneCurve> = Estimate<Form> &
  Ended & { band: Band } & OfTables<ColumnNames<ColumnName>>;
export type SurfaceFitResult = SurfaceEstimate & Ended & OfTables<ColumnNames>;
export type AnyFitResult = FitResult<AnyForm> | SurfaceFitResult;

/** Rows with a column for each variable. They are `isListed` if their x came as lists, even of one. */
export type Columns = Omit<Rows, "x"> & { xs: Float64Array[]; choices?: Choices; isListed: boolean; names?: string[] };

/** Every pass of the fit reads them all. */
export const MAX_SCATTERED_ROWS = 300_000;

/** Fits samples that exist already, at any points: the adaptive method without its rounds. */
export function fitSamples(
  { xs, choices, isListed, names, y, sigma, count }: Columns,
  settings: FitSettings,
  locator: Locator,
): AnyFitResult {
  const columns = { y, sigma, count };
  if (y.length > MAX_SCATTERED_ROWS && xs.length > 1)
    throw invalidField("/x", `may have at most ${MAX_SCATTERED_ROWS} rows in several variables; average or thin them`);
  const valued = usableRows(xs, columns, locator);
  const axes = namesOfRows(xs.length, isListed ? names : ["x"], settings);
  const { kept, warnings: outside } = rowsInside(xs, valued, axes, settings.where, locator);
  const usable = xs.map((x) => pick(x, kept));
  const variables = variablesOfRows(usable, axes, settings, choices);
  const labels = new Labels(regionOfRows(variables, settings.where));
  const x = xs.length === 1 ? usable[0] : usable[0].map((_, row) => labels.of(usable.map((own) => own[row])));
  const { rows, warnings } = keepRows(x, columns, { kept, valued }, locator, labels.name);
  const ofSamples = [...outside, ...warnings];
  const samples = { ...groupRows(rows), labels };
  checkNodes(samples.nodes.x, labels.space, settings);

  const [{ model }, ...rivals] = strategiesFor({
    ...settings,
    samples,
    budget: samplesAsked(samples.nodes),
  });
  const asked = { ...settings, effort: 1 };
  const chance = 1 - settings.confidence;
  const fit = withRangeRefused(() => bestFit(model.fit(samples, asked), rivals, samples, asked));
  const result = assembleResult(
    { fit, chance, stoppedBy: "budget", ofSamples, warnings: fit.unresolved(chance, "add rows") },
    samples,
    { ...settings, variables: isListed ? variables : undefined, method: "adaptive", seed: 0 },
  );
  return { ...result, method: settings.degree === undefined ? "adaptive" : "least-squares" } as AnyFitResult;
}

/** Rows are part of the request, so a mean that its scale cannot take is the request's mistake. */
function withRangeRefused<T>(fit: () => T): T {
  try {
    return fit();
  } catch (error) {
    if (!(error instanceof Failure && error.code === "oracle-undefined")) throw error;
    throw new Failure("invalid-request", error.message, [{ pointer: "/yScale", detail: error.message }]);
  }
}
