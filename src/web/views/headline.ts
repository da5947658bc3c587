import { BOUND_UNITS } from "../../results/wording.ts";
import type { Result } from "../../sampling/result.ts";
import type { AnyApproximation, Oracle } from "../api/types.ts";
import { element } from "../dom.ts";
import { count, figure } from "../format.ts";

const STOPPED_BY: Record<Result["stoppedBy"], [value: string, note: string]> = {
  budget: ["Budget", "no samples were left"],
  tolerance: ["Tolerance", "the bound is within it"],
  resolved: ["Resolved", "no noise left to average"],
};

function entry(name: string, value: string, note?: string, isWorrying = false): HTMLElement {
  const notes = note ? [element("dd", isWorrying ? "hint warning" : "hint", note)] : [];
  return element("div", "", element("dt", "", name), element("dd", "value", value), ...notes);
}

/** The figures by which to judge an approximation, as entries of a description list. */
export function keyFigures(of: AnyApproximation): HTMLElement[] {
  const { errorBound, confidence, trueError, samplesUsed, nodes, warnings, yScale = "linear" } = of;
  // A job's approximation so far comes without the warnings that might put its bound in doubt.
  const isUnsure = warnings?.some(({ code }) => code === "unresolved" || code === "no-variation") ?? true;
  const assurance = isUnsure ? "only an estimate" : `at ${figure(100 * confidence, 6)}% confidence`;
  const exceeds = trueError !== undefined && trueError > errorBound;
  const verdict = exceeds ? "above the bound" : "within the bound";
  return [
    entry(`Error bound${BOUND_UNITS[yScale]}`, figure(errorBound), assurance, isUnsure),
    ...(trueError === undefined
      ? []
      : [entry(`True error${BOUND_UNITS[yScale]}`, figure(trueError), verdict, exceeds)]),
    sizeOf(of),
    entry("Samples", count(samplesUsed), nodes ? `at ${count(nodes.x.length)} nodes` : "too many nodes to plot"),
  ];
}

function sizeOf(of: AnyApproximation): HTMLElement {
  if ("variables" in of)
    return entry("Terms", count(of.coefficients.length), `in ${of.variables.map(({ name }) => name).join(", ")}`);
  if ("pieces" in of) return entry("Pieces", count(of.pieces.length), "the bound holds outside any jumps");
  return entry("Degree", count(of.degree), `${count(of.degree + 1)} coefficient${of.degree === 0 ? "" : "s"}`);
}

/** An estimate has not stopped, and a fit, which has no oracle, took no samples. */
export function whyItStopped({ stoppedBy }: AnyApproximation, oracle: Oracle | undefined): HTMLElement[] {
  return stoppedBy && oracle ? [entry("Stopped by", ...STOPPED_BY[stoppedBy])] : [];
}
