import { along, fromUnit } from "../../../math/chebyshev/domain.ts";
import { seriesAt } from "../../../math/chebyshev/series.ts";
import { largest, smallest, tabulate } from "../../../math/statistics/arrays.ts";
import { quantitiesOf } from "../../../results/plot/quantities.ts";
import { intervalLayers, rules } from "../annotations.ts";
import type { ChartSpec } from "../spec.ts";
import { layer } from "../specs.ts";
import { unitPoint, type View } from "./view.ts";

const INTERVALS = 400;
const GRID = tabulate(INTERVALS + 1, (i) => (2 * i) / INTERVALS - 1);

/** p along each variable through the point. All have one range of y, so that a variable that matters little looks it. */
export function sliceSpecs(view: View): ChartSpec[] {
  const { of, form, x } = view;
  const { errorBound, goal, found = [] } = of;
  const { xs, y } = quantitiesOf(of);
  const t = unitPoint(view);
  const slices = xs.map((_, j) => seriesAt(form.series.line(j, t), GRID));
  const reach = slices.flatMap((p) => [smallest(p) - errorBound, largest(p) + errorBound]);
  return slices.map((p, j) => {
    const domain = form.space.domains[j];
    const shifted = (by: number): number[] => Array.from(p, (value) => value + by);
    const answers = found.map((one) => ({ ...one, x: one.x[j], interval: one.interval[j] }));
    const layers = [
      ...intervalLayers(answers, xs[j], goal?.type ?? ""),
      ...rules("", "truth", [along(x[j], domain)]),
      ...layer("bound", "band", "band", shifted(errorBound), shifted(-errorBound)),
      ...layer("p", "line", "accent", shifted(0)),
    ];
    const grid = Array.from(GRID, (at) => along(fromUnit(at, domain), domain));
    return { title: `Along ${xs[j].name}`, across: xs[j], up: y, x: grid, layers, reach };
  });
}
