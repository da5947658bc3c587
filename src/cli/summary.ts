import { quote, roughly } from "../estimate/warnings.ts";
import { fromUnit } from "../math/chebyshev/domain.ts";
import { evaluate } from "../results/evaluate.ts";
import type { RunResult } from "../results/result.ts";
import type { FitResult } from "../runs/fit/fit-samples.ts";
import { count } from "./wording.ts";

export type AnyResult = RunResult | FitResult;

const ENDINGS = { budget: "", tolerance: ", which met the tolerance", resolved: ", which left no noise to average" };

/** A result in a few lines, for a person. */
export function summary(result: AnyResult): string {
  const { domain, degree, samplesUsed, stoppedBy, errorBound, confidence, nodes, warnings } = result;
  const isUnsure = warnings.some(({ code }) => code === "unresolved" || code === "no-variation");
  const assurance = isUnsure ? "only an estimate" : `at ${Number((100 * confidence).toPrecision(6))}% confidence`;
  const x = [-1, -0.5, 0, 0.5, 1].map((t) => fromUnit(t, domain));
  const values = [
    x.map((at) => quote(at, domain)),
    // To the digits that the bound is given with.
    evaluate({ ...result, x }).y.map((y) => quote(y, [0, 100 * errorBound])),
  ];
  const width = 2 + Math.max(...values.flat().map((cell) => cell.length));
  const [xs, ys] = values.map((row) => row.map((cell) => cell.padEnd(width)).join(""));

  const rows = [
    ["Curve", `degree ${degree} on [${domain.join(", ")}]`],
    ["Error bound", `${roughly(errorBound)}, ${assurance}`],
    ["Samples", `${count(samplesUsed)}${nodes ? ` at ${count(nodes.x.length)} x` : ""}${ENDINGS[stoppedBy]}`],
    ...(nodes ? [["Noise", noiseRange(nodes.sigma)]] : []),
    ...("columns" in result && result.columns ? [["Columns", `x: ${result.columns.x}, y: ${result.columns.y}`]] : []),
    ["x", xs],
    ["y", ys],
  ];
  return rows.map(([name, text]) => `${name.padEnd(13)}${text.trimEnd()}\n`).join("");
}

function noiseRange(sigma: number[]): string {
  const ends = new Set([Math.min(...sigma), Math.max(...sigma)].map(roughly));
  return `${[...ends].join(" to ")} in one sample`;
}
