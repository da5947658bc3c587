import { describeFound } from "../../results/describe-found.ts";
import { quantitiesOf } from "../../results/plot/quantities.ts";
import type { Result } from "../../results/types.ts";
import { BOUND_UNITS, count } from "../../results/wording.ts";
import type { Warning } from "../../warnings.ts";
import type { AnyApproximation, Oracle } from "../api/types.ts";
import { element } from "../dom.ts";
import { capitalised, figure } from "../format.ts";

const STOPPED_BY: Record<Result["stoppedBy"], [value: string, note: string]> = {
  budget: ["Budget", "no samples were left"],
  tolerance: ["Tolerance", "it was met"],
  resolved: ["Resolved", "no noise left to average"],
};

function entry(name: string, value: string, note?: string, isWorrying = false): HTMLElement {
  const notes = note ? [element("dd", isWorrying ? "hint warning" : "hint", note)] : [];
  return element("div", "", element("dt", "", name), element("dd", "value", value), ...notes);
}

/** A job's approximation so far comes without the warnings that might put it in doubt. */
function assuranceOf(
  { confidence, warnings }: AnyApproximation,
  ...more: Warning["code"][]
): [text: string, isUnsure: boolean] {
  const doubts = ["unresolved", "no-variation", ...more];
  const isUnsure = warnings?.some(({ code }) => doubts.includes(code)) ?? true;
  return [isUnsure ? "only an estimate" : `at ${figure(100 * confidence, 6)}% confidence`, isUnsure];
}

/** With true minus signs, and its interval kept on one line. */
function typeset(text: string): string {
  return text.replaceAll("-", "−").replace(" to ", "\u00a0to\u00a0");
}

/** What a goal asked for: each crossing, or each place that may be the optimum, with its interval. */
export function goalAnswer(of: AnyApproximation): HTMLElement[] {
  const { goal, found } = of;
  if (!goal || !found) return [];
  const [assurance, isUnsure] = assuranceOf(of, "possible-crossing");
  const level = goal.type === "crossing" ? ` ${figure(goal.level, 15)}` : "";
  const findings = describeFound(of).flatMap(({ kind, place, value }) => [
    element("dt", "", kind === "Crossing" ? `Crossing of${level}` : kind + level),
    element(
      "dd",
      kind === "Or" ? "rival" : "",
      ...place.map((text) => element("span", "value", typeset(text))),
      ...(value ? [element("span", "hint", typeset(value))] : []),
    ),
  ]);
  const intervals = found.length > 1 ? "The intervals in brackets hold together" : "Intervals in brackets";
  const note = isUnsure || found.length === 0 ? capitalised(assurance) : `${intervals}, ${assurance}`;
  return [element("div", "answer", ...findings, element("dd", isUnsure ? "note hint warning" : "note hint", note))];
}

/** The figures by which to judge an approximation, as entries of a description list. */
export function keyFigures(of: AnyApproximation): HTMLElement[] {
  const { errorBound, trueError, samplesUsed, nodes, yScale = "linear" } = of;
  const [assurance, isUnsure] = assuranceOf(of);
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
    return entry(
      "Terms",
      count(of.coefficients.length),
      `in ${quantitiesOf(of)
        .xs.map(({ name }) => name)
        .join(", ")}`,
    );
  if ("pieces" in of) return entry("Pieces", count(of.pieces.length), "the bound holds outside any jumps");
  return entry("Degree", count(of.degree), `${count(of.degree + 1)} coefficient${of.degree === 0 ? "" : "s"}`);
}

/** An estimate has not stopped, and a fit, which has no oracle, took no samples. */
export function whyItStopped({ stoppedBy }: AnyApproximation, oracle: Oracle | undefined): HTMLElement[] {
  return stoppedBy && oracle ? [entry("Stopped by", ...STOPPED_BY[stoppedBy])] : [];
}
