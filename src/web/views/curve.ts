import { byId } from "../dom.ts";
import { Chart } from "../plots/chart.ts";
import type { Curves } from "../plots/curves.ts";
import type { Caption } from "../plots/spec.ts";
import { curveSpec, decaySpec, errorSpec, noiseSpec, samplesSpec } from "../plots/specs.ts";
import { awaitNewGoal, showAnalysis } from "./analysis.ts";

const AGAINST_X = [
  [new Chart(byId("plot-curve")), curveSpec],
  [new Chart(byId("plot-noise")), noiseSpec],
  [new Chart(byId("plot-samples")), samplesSpec],
  [new Chart(byId("plot-error")), errorSpec],
] as const;
const decay = new Chart(byId("plot-decay"));
const PARTS = [byId("plots"), byId("answers")];

/** The plots and the analysis of an approximation in one variable. */
export function showCurve(curves: Curves, caption: Caption, signal: AbortSignal): void {
  for (const part of PARTS) part.hidden = false;
  for (const [chart, specOf] of AGAINST_X) {
    const spec = specOf(curves);
    chart.draw(spec && { ...spec, group: "x" }, caption);
  }
  decay.draw(decaySpec(curves.of), caption);
  showAnalysis(curves.of, signal);
}

export function hideCurve(): void {
  for (const part of PARTS) part.hidden = true;
  awaitNewGoal();
}
