import { quantitiesOf } from "../../results/plot/quantities.ts";
import type { Result } from "../../results/types.ts";
import { BOUND_UNITS, count } from "../../results/wording.ts";
import type { Warning } from "../../warnings.ts";
import type { Oracle } from "../api/types.ts";
import { element } from "../dom.ts";
import { capitalised, extent, figure, interval, reading } from "../format.ts";
import type { Shown } from "../plots/shown.ts";
import { MOST_VARIABLES } from "../plots/surface/importance.ts";
import { isFound } from "./analysis-rows.ts";

const MOST_BREAKS = 3;

const STOPPED_BY: Record<Result["stoppedBy"], [value: string, note: string]> = {
  budget: ["Budget", "no samples were left"],
  tolerance: ["Tolerance", "it was met"],
  resolved: ["Resolved", "no noise left to average"],
};

export function entry(name: string, value: string, note?: string, isWorrying = false): HTMLElement {
  const notes = note ? [element("dd", isWorrying ? "hint warning" : "hint", note)] : [];
  return element("div", "", element("dt", "", name), element("dd", "value", value), ...notes);
}

/** A job's approximation so far comes without the warnings that might put it in doubt. */
export function assuranceOf(
  { confidence, warnings }: Shown,
  ...more: Warning["code"][]
): [text: string, isUnsure: boolean] {
  const doubts = ["unresolved", "no-variation", ...more];
  const isUnsure = warnings?.some(({ code }) => doubts.includes(code)) ?? true;
  return [isUnsure ? "only an estimate" : `at ${figure(100 * confidence, 6)}% confidence`, isUnsure];
}

/** The bound in one line, for a picture that leaves the page. */
export function boundText(of: Shown): string {
  const { errorBound, yScale = "linear" } = of;
  const hasJumps = "breaks" in of && of.breaks.some(({ kind }) => kind === "jump");
  return `Error bound ${figure(errorBound)}${BOUND_UNITS[yScale]}${hasJumps ? " outside the jumps" : ""}, ${assuranceOf(of)[0]}`;
}

/** Where f was found to jump or to have a kink. The table of the analysis lists them all. */
export function foundBreaks(of: Shown): HTMLElement[] {
  if (!("breaks" in of)) return [];
  const [across] = quantitiesOf(of).xs;
  const found = of.breaks.filter(isFound);
  const entries = found.slice(0, MOST_BREAKS).map(({ x, kind, interval: ends }) => {
    const resolution = Math.max(extent(across, ends) / 2, extent(across, of.domain) * 1e-9);
    return entry(
      `${capitalised(kind)} at`,
      reading(across, x, resolution),
      `within ${interval(ends, resolution, across)}`,
    );
  });
  const more = found.length - entries.length;
  return more > 0 ? [...entries, entry("More breaks", count(more), "in the table below")] : entries;
}

/** The figures by which to judge an approximation, as entries of a description list. */
export function keyFigures(of: Shown): HTMLElement[] {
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

function sizeOf(of: Shown): HTMLElement {
  if ("variables" in of) {
    const names = quantitiesOf(of).xs.map(({ name }) => name);
    const listed = names.length > MOST_VARIABLES ? `${names.length} variables` : names.join(", ");
    return entry("Terms", count(of.coefficients.length), `in ${listed}`);
  }
  if ("pieces" in of) return entry("Pieces", count(of.pieces.length), "the bound holds outside any jumps");
  return entry("Degree", count(of.degree), `${count(of.degree + 1)} coefficient${of.degree === 0 ? "" : "s"}`);
}

/** An estimate has not stopped, and a fit, which has no oracle, took no samples. */
export function whyItStopped({ stoppedBy }: Shown, oracle: Oracle | undefined): HTMLElement[] {
  return stoppedBy && oracle ? [entry("Stopped by", ...STOPPED_BY[stoppedBy])] : [];
}
