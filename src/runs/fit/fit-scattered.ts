import type { Split } from "../../space/breaks.ts";
import { estimateSurface } from "../../models/tensor/tensor-model.ts";
import { samplesAsked } from "../../samples/nodes.ts";
import { invalidField } from "../../failure.ts";
import { placeName, type Variable } from "../../space/variable.ts";
import type { YScale } from "../../math/link.ts";
import { largest, smallest } from "../../math/statistics/arrays.ts";
import { variableNameSchema } from "../../results/variables.ts";
import type { Pieces } from "../../results/types.ts";
import { asSurface } from "../../sampling/policies/tensor/as-surface.ts";
import { PointSet } from "../../samples/labels.ts";
import { surfaceOf } from "../../sampling/policies/tensor/report.ts";
import type { SurfaceResult } from "../../sampling/policies/tensor/types.ts";
import type { ColumnName, ColumnNames } from "../../tables/read-columns.ts";
import { type FitResult, fitSamples, withRangeRefused } from "./fit-samples.ts";
import { groupRows } from "./group-rows.ts";
import { type Locator, type Rows, usableRows } from "./usable-rows.ts";

export type SurfaceFitResult = Omit<SurfaceResult, "method"> &
  Pick<FitResult, "method"> & { columns?: ColumnNames; dateColumns?: ColumnName[] };

interface Settings {
  variables?: Variable[];
  maxDegree?: number;
  confidence: number;
  yScale?: YScale;
  /** These two are for a list of one variable. */
  degree?: number;
  split?: Split;
}

/** Rows with a column for each variable, and the names of those columns if they have any. */
export type ScatteredRows = Omit<Rows, "x"> & { xs: Float64Array[]; names?: string[] };

/** Every pass of the fit reads them all. */
export const MAX_SCATTERED_ROWS = 300_000;
const FEWEST_POINTS_PER_VARIABLE = 4;

/** Fits samples that exist already, at any points of a box. */
export function fitScattered(
  { xs, names, ...columns }: ScatteredRows,
  settings: Settings,
  locator: Locator,
): SurfaceFitResult | FitResult<Pieces> {
  const { confidence, maxDegree, yScale } = settings;
  if (columns.y.length > MAX_SCATTERED_ROWS && xs.length > 1)
    throw invalidField("/x", `may have at most ${MAX_SCATTERED_ROWS} rows in several variables; average or thin them`);
  const isUsable = (row: number): boolean =>
    Number.isFinite(columns.y[row]) && xs.every((x) => Number.isFinite(x[row]));
  const variables = variablesFor(
    xs.map((x) => x.filter((_, row) => isUsable(row))),
    names,
    settings.variables,
  );
  if (xs.length === 1) {
    const [{ domain, scale }] = variables;
    const { rows, warnings } = usableRows({ ...columns, x: xs[0] }, locator);
    const line = fitSamples({ ...rows, ...settings, domain, xScale: scale }, true);
    const whole = { ...line, warnings: [...warnings, ...line.warnings] };
    return "pieces" in whole ? whole : asSurface(whole, variables[0]);
  }

  const places = new PointSet(variables);
  const x = columns.y.map((_, row) =>
    isUsable(row) ? places.number(Float64Array.from(xs, (own) => own[row]))[0] : Number.NaN,
  );
  const { rows, warnings } = usableRows({ ...columns, x }, locator, (number) =>
    placeName(places.list[number], variables),
  );
  const samples = { ...groupRows(rows), points: places.inCube() };
  const fewest = FEWEST_POINTS_PER_VARIABLE * xs.length;
  if (samples.nodes.x.length < fewest)
    throw invalidField(
      "/x",
      `a fit in ${xs.length} variables needs ${fewest} different points, and the data have ${samples.nodes.x.length}`,
    );
  const fitted = withRangeRefused(() => estimateSurface(samples, { variables, maxDegree, yScale, effort: 1 }));
  return {
    ...surfaceOf(fitted, places),
    errorBound: fitted.errorBound(1 - confidence),
    confidence,
    samplesUsed: samplesAsked(samples.nodes),
    method: "adaptive",
    seed: 0,
    stoppedBy: "budget",
    ...(yScale && { yScale }),
    warnings: [...warnings, ...fitted.warnings, ...fitted.unresolved(1 - confidence, "add rows")],
  };
}

/** Those given, if they hold the rows. Otherwise each is named after its column, and spans its values. */
function variablesFor(xs: Float64Array[], names: string[] | undefined, given: Variable[] | undefined): Variable[] {
  if (xs[0].length === 0) throw invalidField("/y", "has no row with a value for it and for every variable");
  if (given && given.length !== xs.length)
    throw invalidField("/variables", `names ${given.length} variables, and each x has ${xs.length} numbers`);
  const own = (names ?? []).map((name) => name.replace(/\W+/g, "_").replace(/^_|_$/g, ""));
  const areNames = new Set(own).size === xs.length && own.every((name) => variableNameSchema.safeParse(name).success);
  return xs.map((x, j) => {
    const [low, high] = [smallest(x), largest(x)];
    const variable: Variable = given?.[j] ?? { name: areNames ? own[j] : `x${j + 1}`, domain: [low, high] };
    if (low === high)
      throw invalidField("/x", `has only the value ${low} for ${variable.name}; leave that variable out`);
    if (!Number.isFinite(high - low)) throw invalidField("/x", "spans more than floating point can hold; rescale it");
    if (low < variable.domain[0] || high > variable.domain[1])
      throw invalidField(
        `/variables/${j}/domain`,
        `must hold every ${variable.name}, and the data run from ${low} to ${high}`,
      );
    return variable;
  });
}
