import { type Domain, domainOn, fromUnit } from "../math/chebyshev/domain.ts";
import { LINKS } from "../math/link.ts";
import { describeFound } from "../results/describe-found.ts";
import { evaluate } from "../results/evaluate.ts";
import { SparseSeries } from "../results/forms/sparse-series.ts";
import type { RunResult } from "../results/result.ts";
import type { AnyForm, SurfaceEstimate } from "../results/types.ts";
import { BOUND_UNITS, count } from "../results/wording.ts";
import type { FitResult } from "../runs/fit/fit-samples.ts";
import type { Break } from "../space/breaks.ts";
import type { ColumnNames } from "../tables/read-columns.ts";
import { quote, roughly } from "../warnings.ts";

type CurveResult = RunResult<AnyForm> | FitResult<AnyForm>;
type SurfaceFound = SurfaceEstimate &
  Pick<FitResult, "stoppedBy" | "warnings" | "validation"> & { columns?: ColumnNames };
export type AnyResult = CurveResult | SurfaceFound;

type Row = [name: string, text: string];

const ENDINGS = { budget: "", tolerance: ", which met the tolerance", resolved: ", which left no noise to average" };

/** A result in a few lines, for a person. */
export function summary(result: AnyResult): string {
  const rows =
    "variables" in result
      ? [...describeSurface(result), ...describeEvidence(result)]
      : [...describeCurve(result), ...describeEvidence(result), ...someValues(result)];
  return [...describeGoal(result), ...rows].map(([name, text]) => `${name.padEnd(13)}${text.trimEnd()}\n`).join("");
}

function describeGoal(result: AnyResult): Row[] {
  return describeFound(result).map(({ kind, place, value }) => [
    kind,
    [...place, ...(value ? [value] : [])].join(", "),
  ]);
}

function describeCurve(result: CurveResult): Row[] {
  const { domain, xScale } = result;
  const breaks = "breaks" in result ? result.breaks : [];
  const degrees = ("pieces" in result ? result.pieces : [result]).map(({ degree }) => degree);
  const pieces = degrees.length > 1 ? `${degrees.length} pieces of ` : "";
  return [
    ["Curve", `${pieces}degree ${degrees.join(", ")}${xScale === "log" ? " in ln x" : ""} on [${domain.join(", ")}]`],
    ...breaks.map((one): Row => ["Break", describeBreak(one, domainOn(domain, xScale))]),
  ];
}

function describeSurface({ variables, coefficients, indices }: SurfaceFound): Row[] {
  const { degrees } = new SparseSeries(coefficients, indices);
  return [
    ["Surface", `${count(coefficients.length)} term${coefficients.length === 1 ? "" : "s"}`],
    ...variables.map(
      ({ name, domain, scale, choices }, j): Row => [
        "Variable",
        choices
          ? `${name} among ${choices.join(", ")}`
          : `${name} on [${domain.join(", ")}], degree ${degrees[j]}${scale === "log" ? ` in ln ${name}` : ""}`,
      ],
    ),
  ];
}

function describeEvidence(result: AnyResult): Row[] {
  const { samplesUsed, stoppedBy, errorBound, confidence, nodes, warnings, validation, yScale = "linear" } = result;
  const hasJumps = "breaks" in result && result.breaks.some(({ kind }) => kind === "jump");
  const isUnsure = warnings.some(({ code }) => code === "unresolved" || code === "no-variation");
  const assurance = isUnsure ? "only an estimate" : `at ${Number((100 * confidence).toPrecision(6))}% confidence`;
  const rows: Row[] = [
    [
      "Error bound",
      `${roughly(errorBound)}${BOUND_UNITS[yScale]}${hasJumps ? " outside the jumps" : ""}, ${assurance}`,
    ],
    ["Samples", `${count(samplesUsed)}${nodes ? ` at ${count(nodes.x.length)} x` : ""}${ENDINGS[stoppedBy]}`],
  ];
  if (nodes) rows.push(["Noise", noiseRange(nodes.sigma)]);
  if (validation)
    rows.push([
      "Validation",
      `Q² ${validation.q2.toFixed(3)}, rms error ${roughly(validation.rmsError)}, leaving out each x`,
    ]);
  if ("columns" in result && result.columns) rows.push(["Columns", `x: ${result.columns.x}, y: ${result.columns.y}`]);
  return rows;
}

function someValues(result: CurveResult): Row[] {
  const domain = domainOn(result.domain, result.xScale);
  const { slope, toScale } = LINKS[result.yScale ?? "linear"];
  const x = [-1, -0.5, 0, 0.5, 1].map((t) => fromUnit(t, domain));
  const values = [
    x.map((at) => quote(at, domain)),
    // To the digits that the bound is given with.
    evaluate({ ...result, x }).y.map((y) => quote(y, [0, 100 * result.errorBound * slope(toScale(y))])),
  ];
  const width = 2 + Math.max(...values.flat().map((cell) => cell.length));
  return values.map((row, i) => ["xy"[i], row.map((cell) => cell.padEnd(width)).join("")]);
}

function describeBreak({ x, kind, interval }: Break, domain: Domain): string {
  if (interval[0] === interval[1]) return `at ${kind === "given" ? x : quote(x, domain)} (${kind})`;
  const [from, to] = interval.map((end) => quote(end, [0, 10 * (interval[1] - interval[0])]));
  return `between ${from} and ${to} (${kind})`;
}

function noiseRange(sigma: number[]): string {
  const ends = new Set([Math.min(...sigma), Math.max(...sigma)].map(roughly));
  return `${[...ends].join(" to ")} in one sample`;
}
