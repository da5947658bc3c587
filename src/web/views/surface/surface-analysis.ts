import type { RegionAnalysis } from "../../../results/analysis/surface/analyze.ts";
import { quantitiesOf } from "../../../results/plot/quantities.ts";
import { callForJson } from "../../api/client.ts";
import type { SurfaceApproximation } from "../../api/types.ts";
import { element, tableRow } from "../../dom.ts";
import { figureTo, reading } from "../../format.ts";
import { Latest } from "../../latest.ts";
import { Chart, figureWithId } from "../../plots/chart.ts";
import { sobolSpec } from "../../plots/surface/sobol.ts";
import { settingText } from "../../plots/surface/view.ts";
import { reportFailure } from "../notices.ts";

const SOBOL_NOTE = "Sobol’s indices: the share of p’s variance that is due to each variable, uniform on its own scale.";

const sobol = new Chart(figureWithId("plot-sobol", "tall"));
const table = Object.assign(element("table", ""), { id: "surface-analysis" });
const latest = new Latest();

export const surfaceAnalysis = element(
  "div",
  "pair",
  element("section", "card", sobol.figure, element("p", "hint", SOBOL_NOTE)),
  element("section", "card", element("h3", "", "Extremes and integral"), table),
);

export function showSurfaceAnalysis(of: SurfaceApproximation, subject: string, shown: AbortSignal): void {
  const signal = AbortSignal.any([shown, latest.start()]);
  shown.addEventListener("abort", clear);
  reportFailure(analyse(of, subject, signal), signal);
}

function clear(): void {
  sobol.clear();
  table.replaceChildren();
}

async function analyse(of: SurfaceApproximation, subject: string, signal: AbortSignal): Promise<void> {
  const { variables, coefficients, indices, yScale, errorBound, where } = of;
  const body = { variables, coefficients, indices, yScale, where };
  const {
    minimum,
    maximum,
    integral = 0,
    sensitivity,
  } = await callForJson<RegionAnalysis>("analyze", { body, signal });
  const { xs, y } = quantitiesOf(of);
  if (sensitivity)
    sobol.draw(sobolSpec(variables.map(({ name }, j) => ({ name: xs[j].name, ...sensitivity[name] }))), subject);
  else sobol.clear();

  const extremes = [minimum, maximum];
  const head = ["Of p", "Minimum", "Maximum"].map((text) => element("th", "", text));
  const rows = [
    [y.name, ...extremes.map((at) => reading(y, at.y, errorBound / 10))],
    ...variables.map((one, j) => [`at ${xs[j].name}`, ...extremes.map(({ x }) => settingText(one, xs[j], x[j]))]),
  ];
  // Digits far below the bound would claim an accuracy that is not there.
  const volume = variables.reduce((product, { domain: [a, b] }) => product * (b - a), 1);
  const doubt = errorBound * (y.scale === "linear" ? volume : integral);
  const total = figureTo(integral, Math.max(doubt / 100, 1e-9 * Math.abs(integral)));
  const steps = variables.some(({ step }) => step) ? " It and the extremes take in all that lies between steps." : "";
  table.replaceChildren(
    element(
      "caption",
      "",
      where ? `The extremes are those where ${where}.` : `The integral over the whole domain is ${total}.${steps}`,
    ),
    element("thead", "", element("tr", "", ...head)),
    element("tbody", "", ...rows.map(tableRow)),
  );
}
