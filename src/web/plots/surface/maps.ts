import { scaleLinear } from "d3-scale";
import { along } from "../../../math/chebyshev/domain.ts";
import { clamp } from "../../../math/statistics/arrays.ts";
import { type Level, traceLevels } from "../../../results/plot/levels.ts";
import { quantitiesOf } from "../../../results/plot/quantities.ts";
import { count } from "../../../results/wording.ts";
import { rules } from "../annotations.ts";
import { padded } from "../axes.ts";
import { paintDots, paintRing } from "../marks.ts";
import { answerNameOf } from "../shown.ts";
import type { Canvas, ChartSpec, Layer, Range } from "../spec.ts";
import { colourOf } from "../theme.ts";
import { missedLimitLayers, outsideLayers, pathOf, regionOf } from "./regions.ts";
import { planeOf, type View } from "./view.ts";

/* Plots over two of a surface's variables. */

/** Along each variable. Few are quick to trace as a slider moves, and do for a low degree. */
const POINTS = { least: 81, most: 201, perDegree: 3 };
const KEY = { gap: 14, width: 12, character: 7 };
const DOT_RADIUS = { least: 1.2, single: 2, most: 7 };

/** A point's place on the two axes. */
function placeOf({ form, pair }: View, x: number[]): number[] {
  return pair.map((j) => along(x[j], form.space.domains[j]));
}

function mapOf(view: View, title: string, layers: Layer[], widened = (ends: Range): Range => ends): ChartSpec {
  const { of, form, pair } = view;
  const [across, up] = pair.map((j) => quantitiesOf(of).xs[j]);
  const [x, yEnds] = pair
    .map((j) => form.space.domains[j])
    .map(
      (one, side): Range =>
        [across, up][side].choices ? [one[0] - 0.5, one[1] + 0.5] : widened([along(one[0], one), along(one[1], one)]),
    );
  return { title, across, up, x, yEnds, layers: [...layers, ...answerLayers(view)] };
}

/** Each of a goal's answers in the box of its intervals, seen along the other variables. */
function answerLayers(view: View): Layer[] {
  const { found = [] } = view.of;
  const paint = (canvas: Canvas): void => {
    const { pen, across, up, px } = canvas;
    for (const { x, interval } of found) {
      const [[left, bottom], [right, top]] = [0, 1].map((end) =>
        placeOf(
          view,
          interval.map((ends) => ends[end]),
        ),
      );
      pen.lineWidth = 1.5 * px;
      pen.strokeRect(across(left), up(top), across(right) - across(left), up(bottom) - up(top));
      const [first, second] = placeOf(view, x);
      paintRing(canvas, first, second);
    }
  };
  return found.length > 0 ? [{ label: answerNameOf(view.of), mark: "rings", ink: "found", rows: [], paint }] : [];
}

/** Filled contours of p, with the other variables at the view's point. None run between choices. */
export function contourSpec(view: View): ChartSpec | undefined {
  const { of, form, pair } = view;
  const { xs, y } = quantitiesOf(of);
  if (pair.some((j) => xs[j].choices)) return undefined;
  const series = planeOf(form, view);
  const isInside = regionOf(view);
  const points = clamp(POINTS.perDegree * Math.max(...series.degrees), POINTS.least, POINTS.most);
  const levels = traceLevels(series, y, points, isInside);
  const paint = (canvas: Canvas): void => paintLevels(canvas, levels, view);
  const [first, second] = placeOf(view, view.x);
  const texts = levels.map(({ text }) => text).filter(Boolean);
  const spec = mapOf(view, `Contours of ${y.name}`, [
    { label: "", mark: "bars", ink: "muted", rows: [], paint },
    ...missedLimitLayers(view, points),
    ...outsideLayers(view, isInside),
    ...rules("slices", "truth", [first], [second]),
  ]);
  return {
    ...spec,
    // Room for five characters at least, so that the frame stands still as a slider changes the levels.
    margin: KEY.gap + KEY.width + KEY.character * (1 + Math.max(5, ...texts.map(({ length }) => length))),
    summary: `over ${spec.across.name} and ${spec.up.name}, from ${texts[0]} to ${texts.at(-1)}`,
  };
}

/** With their key beside the frame. */
function paintLevels(canvas: Canvas, levels: Level[], view: View): void {
  const { pen, box, px } = canvas;
  const shade = scaleLinear([0, 1], [colourOf("lowest"), colourOf("highest")]);
  const [left, bottom, step] = [box.left + box.width + KEY.gap * px, box.top + box.height, box.height / levels.length];
  pen.lineWidth = px / 2;
  for (const [i, { rings, rank, text }] of levels.entries()) {
    const region = pathOf(rings, canvas, view);
    region.rect(left, bottom - (i + 1) * step, KEY.width * px, step);
    pen.fillStyle = shade(rank);
    pen.fill(region, "evenodd");
    pen.stroke(region);
    pen.fillStyle = colourOf("muted");
    pen.fillText(text, left + (KEY.width + 5) * px, bottom - i * step);
  }
}

/** Every node, seen along the other variables, as a dot whose area follows its samples. */
export function nodesSpec(view: View): ChartSpec | undefined {
  const { nodes } = view.of;
  if (!nodes || view.pair[0] === view.pair[1]) return undefined;
  const dots = new Map<string, { place: number[]; samples: number }>();
  for (const [i, x] of nodes.x.entries()) {
    const place = placeOf(view, x);
    dots.set(place.join(), { place, samples: nodes.count[i] + (dots.get(place.join())?.samples ?? 0) });
  }
  const most = Math.max(...Array.from(dots.values(), ({ samples }) => samples));
  const scale = Math.min(DOT_RADIUS.single, DOT_RADIUS.most / Math.sqrt(most));
  const sized = Array.from(dots.values(), ({ place: [x, y], samples }) => ({
    x,
    y,
    radius: Math.max(DOT_RADIUS.least, scale * Math.sqrt(samples)),
  }));
  const paint = (canvas: Canvas): void => paintDots(canvas, sized, 0.6);
  const label = most === 1 ? "a sample" : `samples, by area (up to ${count(most)})`;
  // Padded, since many nodes lie on the edges.
  return mapOf(view, "Where the samples went", [{ label, mark: "dots", ink: "samples", rows: [], paint }], padded);
}
