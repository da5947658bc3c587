import type { Multivariate } from "../../../results/forms/multivariate.ts";
import { byId, element } from "../../dom.ts";
import { Chart, figureWithId } from "../../plots/chart.ts";
import { formOfSurface } from "../../plots/forms.ts";
import { allowedBy, type ShownSurface } from "../../plots/shown.ts";
import type { Caption } from "../../plots/spec.ts";
import { contourSpec, nodesSpec } from "../../plots/surface/maps.ts";
import { sliceSpecs } from "../../plots/surface/slices.ts";
import { placeText, type View, valueText } from "../../plots/surface/view.ts";
import { hideSurfaceAnalysis, showSurfaceAnalysis, surfaceAnalysis } from "./surface-analysis.ts";
import { SurfaceControls } from "./surface-controls.ts";

/* A surface is evaluated in the page, so that a slider asks nothing of the service. */

const contours = new Chart(figureWithId("plot-contours"));
const nodes = new Chart(figureWithId("plot-nodes", "tall"));
const panel = element("div", "group");
const value = Object.assign(element("p", ""), { id: "surface-value" });
const slicesGrid = Object.assign(element("div", ""), { id: "slices" });
const plots = element("div", "", element("div", "explorer", contours.figure, panel), slicesGrid, nodes.figure);
const slices: Chart[] = [];
/** They last as long as their run is shown, so that its next estimate or output leaves them as the user has set them. */
let kept: SurfaceControls | undefined;

plots.id = "surface";
byId("plots").after(plots);
byId("answers").after(surfaceAnalysis);
hideSurface();

/** The plots and the analysis of an approximation in two variables or more, or among choices. */
export function showSurface(of: ShownSurface, order: number[], caption: Caption, signal: AbortSignal): void {
  const form = formOfSurface(of);
  const limits = (of.limits ?? []).map((limit) => ({
    output: limit.output,
    form: formOfSurface(limit.of as ShownSurface),
    allowed: allowedBy(limit),
  }));
  if (!kept) {
    kept = new SurfaceControls(of);
    panel.replaceChildren(...kept.fields, value);
  }
  const controls = kept;
  controls.suggest(of.found?.[0]?.x ?? middleOf(form), order);
  plots.hidden = false;

  let pairShown = "";
  controls.onChange = (): void => {
    if (signal.aborted) return;
    const view: View = { of, form, limits, pair: controls.pair, x: controls.point };
    const through = (free: number[]): Caption => ({
      ...caption,
      subject: [caption.subject, placeText(view, free)].filter(Boolean).join(", at "),
    });
    contours.draw(contourSpec(view), through(view.pair));
    const charts = chartsForSlices(controls.shown.length);
    for (const [k, spec] of sliceSpecs(view, controls.shown).entries())
      charts[k].draw(spec, through([controls.shown[k]]));
    value.textContent = valueText(view);
    if (pairShown !== view.pair.join()) nodes.draw(nodesSpec(view), caption);
    pairShown = view.pair.join();
  };
  controls.onChange();
  showSurfaceAnalysis(of, order, caption, signal);
}

export function hideSurface(): void {
  plots.hidden = true;
  kept = undefined;
  hideSurfaceAnalysis();
}

/** The middle of the box and the first of any choices, or else the nearest point of the region. */
function middleOf({ space }: Multivariate): readonly number[] {
  return space.snap(space.fromCube(space.variables.map(({ choices }) => (choices ? -1 : 0))));
}

/** Leaves just so many charts in the grid. */
function chartsForSlices(count: number): Chart[] {
  for (const chart of slices.splice(count)) {
    chart.clear();
    chart.figure.remove();
  }
  while (slices.length < count) slices.push(new Chart(slicesGrid.appendChild(element("figure", ""))));
  return slices;
}
