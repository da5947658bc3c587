import type { Break } from "../estimate/breaks.ts";
import { quote, roughly } from "../estimate/warnings.ts";
import { type Domain, domainOn, fromUnit } from "../math/chebyshev/domain.ts";
import { LINKS } from "../math/link.ts";
import { evaluate } from "../results/evaluate.ts";
import type { RunResult } from "../results/result.ts";
import { BOUND_UNITS } from "../results/wording.ts";
import type { FitResult } from "../runs/fit/fit-samples.ts";
import type { AnyForm } from "../sampling/result.ts";
import { count } from "./wording.ts";

export type AnyResult = RunResult<AnyForm> | FitResult<AnyForm>;

const ENDINGS = { budget: "", tolerance: ", which met the tolerance", resolved: ", which left no noise to average" };

/** A result in a few lines, for a person. */
export function summary(result: AnyResult): string {
  const { samplesUsed, stoppedBy, errorBound, confidence, nodes, warnings, xScale, yScale = "linear" } = result;
  const domain = domainOn(result.domain, xScale);
  const { slope, toScale } = LINKS[yScale];
  const breaks = "breaks" in result ? result.breaks : [];
  const degrees = ("pieces" in result ? result.pieces : [result]).map(({ degree }) => degree);
  const pieces = degrees.length > 1 ? `${degrees.length} pieces of ` : "";
  const outsideJumps = breaks.some(({ kind }) => kind === "jump") ? " outside the jumps" : "";
  const isUnsure = warnings.some(({ code }) => code === "unresolved" || code === "no-variation");
  const assurance = isUnsure ? "only an estimate" : `at ${Number((100 * confidence).toPrecision(6))}% confidence`;
  const x = [-1, -0.5, 0, 0.5, 1].map((t) => fromUnit(t, domain));
  const values = [
    x.map((at) => quote(at, domain)),
    // To the digits that the bound is given with.
    evaluate({ ...result, x }).y.map((y) => quote(y, [0, 100 * errorBound * slope(toScale(y))])),
  ];
  const width = 2 + Math.max(...values.flat().map((cell) => cell.length));
  const [xs, ys] = values.map((row) => row.map((cell) => cell.padEnd(width)).join(""));

  const rows = [
    [
      "Curve",
      `${pieces}degree ${degrees.join(", ")}${xScale === "log" ? " in ln x" : ""} on [${result.domain.join(", ")}]`,
    ],
    ...breaks.map((one) => ["Break", describeBreak(one, domain)]),
    ["Error bound", `${roughly(errorBound)}${BOUND_UNITS[yScale]}${outsideJumps}, ${assurance}`],
    ["Samples", `${count(samplesUsed)}${nodes ? ` at ${count(nodes.x.length)} x` : ""}${ENDINGS[stoppedBy]}`],
    ...(nodes ? [["Noise", noiseRange(nodes.sigma)]] : []),
    ...("columns" in result && result.columns ? [["Columns", `x: ${result.columns.x}, y: ${result.columns.y}`]] : []),
    ["x", xs],
    ["y", ys],
  ];
  return rows.map(([name, text]) => `${name.padEnd(13)}${text.trimEnd()}\n`).join("");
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
