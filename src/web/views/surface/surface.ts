import { Multivariate } from "../../../results/forms/multivariate.ts";
import type { SurfaceApproximation } from "../../api/types.ts";
import { byId, element } from "../../dom.ts";
import { Chart, figureWithId } from "../../plots/chart.ts";
import { contourSpec, nodesSpec } from "../../plots/surface/maps.ts";
import { sliceSpecs } from "../../plots/surface/slices.ts";
import { placeText, type View, valueText } from "../../plots/surface/view.ts";
import { showSurfaceAnalysis, surfaceAnalysis } from "./surface-analysis.ts";
import { SurfaceControls } from "./surface-controls.ts";

/* A surface is evaluated in the page, so that a slider asks nothing of the service. */

const contours = new Chart(figureWithId("plot-contours"));
const nodes = new Chart(figureWithId("plot-nodes", "tall"));
const panel = element("div", "group");
const value = Object.assign(element("p", ""), { id: "surface-value" });
const slicesGrid = Object.assign(element("div", ""), { id: "slices" });
const plots = element("div", "", element("div", "explorer", contours.figure, panel), slicesGrid, nodes.figure);
plots.id = "surface";
byId("plots").after(plots);
byId("answers").after(surfaceAnalysis);
hideSurface();

let slices: Chart[] = [];
/** They last as long as their job is shown, so that its next estimate leaves them as the user has set them. */
let current: { signal: AbortSignal; controls: SurfaceControls } | undefined;

/** The plots and the analysis of an approximation in two variables or more. */
export function showSurface(of: SurfaceApproximation, subject: string, signal: AbortSignal): void {
  const form = new Multivariate(of.variables, of.coefficients, of.indices, of.yScale ?? "linear");
  if (current?.signal !== signal) current = { signal, controls: setUpFor(of) };
  const { controls } = current;
  if (of.found?.length) controls.suggest(of.found[0].x);
  plots.hidden = surfaceAnalysis.hidden = false;

  let pairShown = "";
  const draw = (): void => {
    if (signal.aborted) return;
    const view: View = { of, form, pair: controls.pair, x: controls.point };
    const through = (free: number[]): string => [subject, placeText(view, free)].filter(Boolean).join(", at ");
    contours.draw(contourSpec(view), through(view.pair));
    for (const [j, spec] of sliceSpecs(view).entries()) slices[j].draw(spec, through([j]));
    value.textContent = valueText(view);
    if (pairShown !== view.pair.join()) nodes.draw(nodesSpec(view), subject);
    pairShown = view.pair.join();
  };
  controls.onChange = draw;
  draw();
  showSurfaceAnalysis(of, subject, signal);
}

export function hideSurface(): void {
  plots.hidden = surfaceAnalysis.hidden = true;
}

function setUpFor(of: SurfaceApproximation): SurfaceControls {
  const controls = new SurfaceControls(of);
  panel.replaceChildren(...controls.fields, value);
  for (const chart of slices) chart.clear();
  slices = of.variables.map(() => new Chart(element("figure", "")));
  slicesGrid.replaceChildren(...slices.map(({ figure }) => figure));
  return controls;
}
