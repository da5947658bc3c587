import { scaleLinear } from "d3-scale";
import { along } from "../../math/chebyshev/domain.ts";
import { roughly } from "../../warnings.ts";
import type { Multivariate } from "../forms/multivariate.ts";
import type { Found } from "../found.ts";
import { BOUND_UNITS } from "../wording.ts";
import { boxFrame, drawAxes, type Frame } from "./axes.ts";
import { COLOURS, drawFound } from "./curve.ts";
import { type Inside, type Level, type Rings, traceLevels, traceRegion } from "./levels.ts";
import { axisLabel, type Quantity } from "./quantities.ts";
import { drawHeading, element, pointList } from "./svg.ts";

/** Along each variable: one for about every three pixels. */
const POINTS = 201;
const KEY = { margin: 140, gap: 20, width: 16 };
const OUTSIDE = "#dcdfe4";
const shade = scaleLinear([0, 0.5, 1], ["#f7fbff", "#8dbbe8", "#123f86"]);

/** A result in two variables as filled contours, with their key, and a dot wherever it was sampled. */
export function drawContours(
  form: Multivariate,
  heading: string,
  { xs, y }: { xs: Quantity[]; y: Quantity },
  errorBound: number | undefined,
  nodes: number[][] = [],
  found: Pick<Found<number[]>, "x" | "interval">[] = [],
): string[] {
  const { series, yScale, space } = form;
  const { domains } = space;
  const frame = boxFrame([xs[0], xs[1]], [...domains], KEY.margin);
  const isInside: Inside | undefined = space.where ? (t): boolean => space.holds(space.fromCube(t)) : undefined;
  const levels = traceLevels(series, y, POINTS, isInside);
  const [across, up] = [frame.x, frame.y].map(({ pixels }) => scaleLinear([0, 1], pixels));
  const area = (kind: string, rings: Rings, fill: string): string => {
    const d = rings
      .map((ring) => `M${pointList(ring.map(([first, second]) => [across(first), up(second)]))}Z`)
      .join("");
    return element("path", { class: kind, d, fill, "fill-rule": "evenodd", stroke: "#1f2630", "stroke-width": 0.3 });
  };
  const bands = levels.map(({ rings, rank }) => area("contour", rings, shade(rank)));
  if (isInside)
    bands.push(
      area(
        "outside",
        traceRegion((t) => !isInside(t), POINTS),
        OUTSIDE,
      ),
    );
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
    `contours of ${y.name}`,
    ...(errorBound === undefined ? [] : [`error bound ${roughly(errorBound)}${BOUND_UNITS[yScale]}`]),
    ...(isInside ? ["grey outside the region"] : []),
    ...(dots.length > 0 ? ["dots where it was sampled"] : []),
  ];
  const [left] = frame.x.pixels;
  return [
    drawHeading(heading, left),
    element("text", { x: left, y: 52 }, notes.join(", ")),
    ...drawAxes(frame, axisLabel(xs[0]), axisLabel(xs[1])),
    ...bands,
    element("g", { class: "samples", fill: COLOURS.samples, "fill-opacity": 0.7 }, [...new Set(dots)]),
    ...answers,
    ...drawKey(levels, frame),
  ];
}

function drawKey(levels: Level[], { x, y }: Frame): string[] {
  const left = x.pixels[1] + KEY.gap;
  const [bottom, top] = y.pixels;
  const height = (bottom - top) / levels.length;
  return levels.flatMap(({ text, rank }, i) => [
    element("rect", {
      x: left,
      y: bottom - (i + 1) * height,
      width: KEY.width,
      height,
      fill: shade(rank),
      stroke: "#8a929c",
    }),
    element("text", { class: "level", x: left + KEY.width + 6, y: bottom - i * height + 4 }, text),
  ]);
}
