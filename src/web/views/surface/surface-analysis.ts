import type { RegionAnalysis } from "../../../results/analysis/surface/analyze.ts";
import { quantitiesOf } from "../../../results/plot/quantities.ts";
import { callForJson } from "../../api/client.ts";
import { element, tableRow } from "../../dom.ts";
import { figure, figureTo, reading } from "../../format.ts";
import { Latest } from "../../latest.ts";
import { Chart, figureWithId } from "../../plots/chart.ts";
import type { ShownSurface } from "../../plots/shown.ts";
import type { Caption } from "../../plots/spec.ts";
import { MOST_VARIABLES } from "../../plots/surface/importance.ts";
import { sobolSpec } from "../../plots/surface/sobol.ts";
import { settingText } from "../../plots/surface/view.ts";
import { Fold } from "../fold.ts";
import { reportFailure } from "../notices.ts";

const SOBOL_NOTE = "Sobol’s indices: the share of p’s variance that is due to each variable, uniform on its own scale.";

const sobol = new Chart(figureWithId("plot-sobol"));
const [bars, rows] = [new Fold(MOST_VARIABLES), new Fold(MOST_VARIABLES)];
const sobolCard = element("section", "card", sobol.figure, bars.button, element("p", "hint", SOBOL_NOTE));
const table = Object.assign(element("table", ""), { id: "surface-analysis" });
const latest = new Latest();
/** An analysis stays in view until that of the next estimate comes, but not under another output. */
let analysedOutput: string | undefined;

export const surfaceAnalysis = element(
  "div",
  "pair",
  sobolCard,
  element("section", "card", element("h3", "", "Extremes and integral"), table, rows.button),
);

export function showSurfaceAnalysis(of: ShownSurface, order: number[], caption: Caption, shown: AbortSignal): void {
  const signal = AbortSignal.any([shown, latest.start()]);
  if (analysedOutput !== of.yName) hideSurfaceAnalysis();
  analysedOutput = of.yName;
  const { variables, coefficients, indices, yScale, where, errorBound, confidence, uncertainty } = of;
  const body = { variables, coefficients, indices, yScale, where, errorBound, confidence, uncertainty };
  const show = (analysis: RegionAnalysis): void => {
    surfaceAnalysis.hidden = false;
    showShares(analysis, of, caption);
    showExtremes(analysis, of, order);
  };
  reportFailure(callForJson<RegionAnalysis>("analyze", { body, signal }).then(show), signal);
}

export function hideSurfaceAnalysis(): void {
  surfaceAnalysis.hidden = true;
  sobol.clear();
  table.replaceChildren();
}

/** A region has no indices, and a single variable has nothing to share with. */
function showShares({ sensitivity }: RegionAnalysis, of: ShownSurface, caption: Caption): void {
  sobolCard.hidden = !sensitivity || of.variables.length === 1;
  if (!sensitivity || sobolCard.hidden) return;
  const { xs } = quantitiesOf(of);
  const shares = of.variables.map(({ name }, j) => ({ name: xs[j].name, ...sensitivity[name] }));
  if (shares.length > MOST_VARIABLES) shares.sort((one, other) => other.total - one.total);
  bars.onToggle = (): void => {
    const shown = bars.shown(shares, "shares");
    sobol.figure.style.setProperty("--rows", String(shown.length));
    sobol.draw(sobolSpec(shown, `${figure(100 * of.confidence, 6)}% interval`), caption);
  };
  bars.onToggle();
}

function showExtremes(analysis: RegionAnalysis, of: ShownSurface, order: number[]): void {
  const { xs, y } = quantitiesOf(of);
  const extremes = [analysis.minimum, analysis.maximum];
  const head = ["Of p", "Minimum", "Maximum"].map((text) => element("th", "", text));
  const values = tableRow([y.name, ...extremes.map((at) => reading(y, at.y, of.errorBound / 10))]);
  const places = order.map((j) =>
    tableRow([`at ${xs[j].name}`, ...extremes.map(({ x }) => settingText(of.variables[j], xs[j], x[j]))]),
  );
  rows.hide(
    places.map((row) => [row]),
    "rows",
  );
  table.replaceChildren(
    element("caption", "", captionOf(analysis, of)),
    element("thead", "", element("tr", "", ...head)),
    element("tbody", "", values, ...places),
  );
}

function captionOf({ integral, integralError = 0 }: RegionAnalysis, of: ShownSurface): string {
  const { variables, errorBound, yScale = "linear", where, limits = [] } = of;
  const sentences = [
    where && `The extremes are those where ${where}.`,
    limits.length > 0 && "The goal’s limits do not apply here.",
  ];
  if (integral !== undefined) {
    // Digits far below the bound would claim an accuracy that is not there.
    const volume = variables.reduce((product, { domain: [a, b] }) => product * (b - a), 1);
    const doubt = errorBound * (yScale === "linear" ? volume : integral);
    const total = figureTo(integral, Math.max(doubt / 100, integralError, 1e-9 * Math.abs(integral)));
    sentences.push(
      `The integral over the ${where ? "region" : "whole domain"} is ${total}.`,
      variables.some(({ choices }) => choices) && "It adds up the choices.",
      variables.some(({ step, choices }) => step && !choices) && "It takes in all that lies between steps.",
    );
  }
  return sentences.filter(Boolean).join(" ");
}
