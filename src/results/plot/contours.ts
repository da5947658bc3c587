import { contours } from "d3-contour";
import { scaleLinear } from "d3-scale";
import { roughly } from "../../estimate/warnings.ts";
import { along } from "../../math/chebyshev/domain.ts";
import { LINKS } from "../../math/link.ts";
import { largest, smallest, tabulate } from "../../math/statistics/arrays.ts";
import type { Found } from "../../sampling/goal/goal.ts";
import type { Multivariate } from "../forms/multivariate.ts";
import { finite } from "../overflow.ts";
import { GridEvaluator } from "../surface/grid.ts";
import { BOUND_UNITS } from "../wording.ts";
import { boxFrame, drawAxes, type Frame } from "./axes.ts";
import { COLOURS, drawFound } from "./curve.ts";
import { drawHeading, element, pointList } from "./svg.ts";
import { TICKS } from "./ticks.ts";

/** Along each variable: one for about every three pixels. */
const POINTS = 201;
const LEVELS_WANTED = 12;
const KEY = { margin: 140, gap: 20, width: 16 };
const shade = scaleLinear([0, 0.5, 1], ["#f7fbff", "#8dbbe8", "#123f86"]);

/** A band of colour, from its level of p up to the next one's. */
interface Level {
  p: number;
  text: string;
  fill: string;
}

/** A result in two variables as filled contours, with their key, and a dot wherever it was sampled. */
export function drawContours(
  form: Multivariate,
  heading: string,
  yLabel: string,
  errorBound: number | undefined,
  nodes: number[][] = [],
  found: Pick<Found<number[]>, "x" | "interval">[] = [],
): string[] {
  const { series, variables, domains, yScale } = form;
  const frame = boxFrame(domains[0], domains[1], KEY.margin);
  const axis = tabulate(POINTS, (i) => (2 * i) / (POINTS - 1) - 1);
  const values = new GridEvaluator(series).on([axis, axis]).map((p) => finite(p, "a value"));
  const levels = levelsFor(form, smallest(values), largest(values));

  // d3 puts value i at i + 0.5, and its first coordinate is the one that changes fastest: our second variable.
  const [across, up] = [frame.x, frame.y].map(({ pixels }) => scaleLinear([0.5, POINTS - 0.5], pixels).clamp(true));
  const tracer = contours().size([POINTS, POINTS]);
  const heights = Array.from(values);
  const bands = levels.map(({ p, fill }) => {
    const rings = tracer.contour(heights, p).coordinates.flat();
    const d = rings
      .map((ring) => `M${pointList(ring.map(([second, first]) => [across(first), up(second)]))}Z`)
      .join("");
    return element("path", {
      class: "contour",
      d,
      fill,
      "fill-rule": "evenodd",
      stroke: "#1f2630",
      "stroke-width": 0.3,
    });
  });
  const place = ([first, second]: number[]): [number, number] => [
    frame.x.place(along(first, domains[0])),
    frame.y.place(along(second, domains[1])),
  ];
  const dots = nodes.map(place).map(([cx, cy]) => element("circle", { cx, cy, r: 1.5 }));
  const answers = found.flatMap(({ x, interval }) => {
    const [[left, bottom], [right, top]] = [0, 1].map((end) => place(interval.map((ends) => ends[end])));
    return drawFound({ x: left, y: top, width: right - left, height: bottom - top }, ...place(x));
  });
  const notes = [
    `contours of ${yLabel}`,
    ...(errorBound === undefined ? [] : [`error bound ${roughly(errorBound)}${BOUND_UNITS[yScale]}`]),
    ...(dots.length > 0 ? ["dots where it was sampled"] : []),
  ];
  const [left] = frame.x.pixels;
  return [
    drawHeading(heading, left),
    element("text", { x: left, y: 52 }, notes.join(", ")),
    ...drawAxes(frame, variables[0].name, variables[1].name),
    ...bands,
    element("g", { class: "samples", fill: COLOURS.samples, "fill-opacity": 0.7 }, [...new Set(dots)]),
    ...answers,
    ...drawKey(levels, frame),
  ];
}

/** The least value, and round values of y above it. A constant is drawn as one, and not as its rounding errors. */
function levelsFor(form: Multivariate, low: number, high: number): Level[] {
  const { toScale, fromScale } = LINKS[form.yScale];
  const isFlat = high - low <= 1e-12 * Math.abs(high);
  const ticks = isFlat ? [] : TICKS[form.yScale](fromScale(low), fromScale(high), LEVELS_WANTED);
  const inner = ticks
    .map(({ value, text }) => ({ p: toScale(value), text }))
    .filter(({ p }) => p > low && p < high)
    .sort((one, other) => one.p - other.p);
  const lowest = { p: low, text: inner.length > 0 ? "" : String(Number(fromScale(low).toPrecision(6))) };
  return [lowest, ...inner].map((level, i) => ({ ...level, fill: shade(i / Math.max(inner.length, 1)) }));
}

function drawKey(levels: Level[], { x, y }: Frame): string[] {
  const left = x.pixels[1] + KEY.gap;
  const [bottom, top] = y.pixels;
  const height = (bottom - top) / levels.length;
  return levels.flatMap(({ text, fill }, i) => [
    element("rect", { x: left, y: bottom - (i + 1) * height, width: KEY.width, height, fill, stroke: "#8a929c" }),
    element("text", { class: "level", x: left + KEY.width + 6, y: bottom - i * height + 4 }, text),
  ]);
}
