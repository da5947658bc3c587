import { along } from "../../../math/chebyshev/domain.ts";
import { clamp } from "../../../math/statistics/arrays.ts";
import { quantitiesOf } from "../../../results/plot/quantities.ts";
import { figure } from "../../format.ts";
import { limitLayers, rules, stretchesWhere, strips } from "../annotations.ts";
import { extremesOf, paintDots } from "../marks.ts";
import { answerNameOf, ownLimits } from "../shown.ts";
import type { Canvas, ChartSpec, Layer, Range, Values } from "../spec.ts";
import { layer } from "../specs.ts";
import { stopsToDraw, valuesAlong } from "./cut.ts";
import { marginsAround, type View } from "./view.ts";

const UNDERLINE_PX = 4;
/** Up to so many steps, each has a dot. */
const MOST_DOTS = 30;
/** The widths of what marks a choice: in pixels, and as a share of the distance to the next. */
const CHOICE = { bar: 12, dot: 8, answer: 0.6 };

/** p along a variable, and the upper and the lower edge of what holds f there. */
interface Slice {
  stops: number[];
  p: Values;
  edges: Values[];
}

/** p along each of these variables. All have one range of y, so that a variable that matters little looks it. */
export function sliceSpecs(view: View, variables: number[]): ChartSpec[] {
  const slices = variables.map((j) => sliceAlong(view, j));
  const reach = extremesOf(slices.flatMap(({ edges }) => edges));
  return variables.map((j, k) => ({ ...specOf(view, j, slices[k]), reach }));
}

function sliceAlong(view: View, j: number): Slice {
  const stops = stopsToDraw(view.form, j);
  const p = valuesAlong(view.form, view.x, j, stops);
  const margins = marginsAround(
    view,
    stops.map((stop) => view.x.with(j, stop)),
  );
  const edges = [1, -1].map((side) => p.map((value, i) => (value === null ? null : value + side * margins[i])));
  return { stops, p, edges };
}

function specOf(view: View, j: number, slice: Slice): ChartSpec {
  const { of, form, limits, x } = view;
  const { stops, p } = slice;
  const { xs, y } = quantitiesOf(of);
  const across = xs[j];
  const domain = form.space.domains[j];
  const places = stops.map((stop) => along(stop, domain));
  const axis = across.choices ? [-0.5, ...places, places.length - 0.5] : places;
  const ends: Range = [axis[0], axis[axis.length - 1]];
  const limited = limits.map((limit) => ({ ...limit, values: valuesAlong(limit.form, x, j, stops) }));
  const answers = (of.found ?? []).map(
    ({ x: { [j]: at }, interval }): Range =>
      across.choices
        ? [at - CHOICE.answer / 2, at + CHOICE.answer / 2]
        : [along(interval[j][0], domain), along(interval[j][1], domain)],
  );
  const holder = of.uncertainty ? `${figure(100 * of.confidence, 6)}% interval` : "bound";
  const layers = [
    ...strips(
      "outside",
      "samples",
      stretchesWhere(places, (i) => p[i] === null, ends),
    ),
    ...limitLayers(places, limited, ownLimits(of), ends),
    ...underlines(answerNameOf(of), answers),
    ...rules("", "truth", [along(x[j], domain)]),
    ...(across.choices ? choiceLayers(slice, holder) : lineLayers(slice, holder)),
  ];
  const yEnds = p.every((value) => value === null) ? ([0, 1] satisfies Range) : undefined;
  return { title: `Along ${across.name}`, across, up: yEnds ? { ...y, ticks: [] } : y, x: axis, layers, yEnds };
}

/** An answer's interval often spans a whole slice, so it lies along the axis and leaves the plot clear. */
function underlines(label: string, stretches: Range[]): Layer[] {
  const paint = ({ pen, box, across, px }: Canvas): void => {
    const thickness = UNDERLINE_PX * px;
    for (const [from, to] of stretches) {
      const [left, right] = [from, to].map((end) => clamp(across(end), box.left, box.left + box.width));
      pen.fillRect(left - px, box.top + box.height - thickness, right - left + 2 * px, thickness);
    }
  };
  return stretches.length > 0 ? [{ label, mark: "line", ink: "found", rows: [], paint }] : [];
}

function lineLayers({ stops, p, edges }: Slice, holder: string): Layer[] {
  return [
    ...layer(holder, "band", "band", ...edges).map((band) => ({ ...band, hasGaps: true })),
    ...layer("p", "line", "accent", p),
    ...(stops.length <= MOST_DOTS ? layer("", "dots", "accent", p) : []),
  ];
}

/** A dot on a bar for each choice, and nothing between them. */
function choiceLayers({ p, edges: [upper, lower] }: Slice, holder: string): Layer[] {
  const dots = p.flatMap((y, x) => (y === null ? [] : [{ x, y, radius: CHOICE.dot / 2 }]));
  const paintBars = ({ pen, across, up, px }: Canvas): void => {
    for (const { x } of dots) {
      const [top, bottom] = [upper[x], lower[x]].map((edge) => up(edge as number));
      pen.fillRect(across(x) - (CHOICE.bar * px) / 2, top, CHOICE.bar * px, bottom - top);
    }
  };
  return [
    { label: holder, mark: "bars", ink: "bar", rows: [], paint: paintBars },
    { label: "p", mark: "dots", ink: "accent", rows: [[null, ...p, null]], paint: (canvas) => paintDots(canvas, dots) },
  ];
}
