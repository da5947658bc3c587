import { z } from "zod";
import type { Band } from "../../estimate/band.ts";
import { roughly } from "../../estimate/warnings.ts";
import { invalidField } from "../../failure.ts";
import { fromUnit } from "../../math/chebyshev/domain.ts";
import { evaluate } from "../evaluate.ts";
import { checkBand, postedBandSchema } from "../posted-band.ts";
import { columnsSchema, estimateSchema } from "../result.ts";
import { readSeriesRequest, seriesSchema } from "../series-request.ts";
import { drawAxes, frameFor, HEIGHT, WIDTH } from "./axes.ts";
import { labelsSchema } from "./labels.ts";
import { element, pointList } from "./svg.ts";

const COLOURS = { curve: "#1657b8", band: "#bcd4f6", samples: "#c2570c" };
/** Two for each pixel. */
const CURVE_STEPS = 2 * WIDTH;

export const plotSchema = seriesSchema.extend({
  errorBound: z.number().min(0).optional(),
  confidence: z.number().optional(),
  band: postedBandSchema.nullish(),
  nodes: estimateSchema.shape.nodes,
  columns: columnsSchema.optional(),
  ...labelsSchema.shape,
});

/** A result as an SVG document: the curve, the band that holds f, and the mean of the samples at each x. */
export function plot(request: z.input<typeof plotSchema>): string {
  const { title, xLabel, yLabel, ...result } = readSeriesRequest(plotSchema, request);
  const { domain, errorBound, confidence, nodes = { x: [], mean: [] }, columns } = result;
  if (result.band) checkBand(result.band, domain);
  if (nodes.mean.length !== nodes.x.length) throw invalidField("/nodes/mean", "must have one item for each x");

  const x = Array.from({ length: CURVE_STEPS + 1 }, (_, i) => fromUnit((2 * i) / CURVE_STEPS - 1, domain));
  const { y } = evaluate({ ...result, x });
  const margin = errorBound ?? 0;
  const band: Band = result.band ?? { x, lower: y.map((v) => v - margin), upper: y.map((v) => v + margin) };
  const frame = frameFor(domain, [y, band.lower, band.upper, nodes.mean].flat());
  const place = (xs: number[], ys: number[]): [number, number][] => xs.map((at, i) => [frame.x(at), frame.y(ys[i])]);
  const outline = [...place(band.x, band.upper), ...place(band.x, band.lower).reverse()];
  const dots = place(nodes.x, nodes.mean).map(([cx, cy]) => element("circle", { cx, cy, r: 2 }));

  const names = { x: xLabel ?? nameOf(columns?.x, "x"), y: yLabel ?? nameOf(columns?.y, "y") };
  const heading = title ?? `${names.y} against ${names.x}`;
  const level = confidence === undefined ? "" : `${Number((100 * confidence).toPrecision(6))}% `;
  const legend = [
    [COLOURS.curve, `curve${errorBound === undefined ? "" : `, error bound ${roughly(errorBound)}`}`],
    ...(result.band || errorBound !== undefined ? [[COLOURS.band, `${level}band`]] : []),
    ...(dots.length > 0 ? [[COLOURS.samples, "mean of the samples at each x"]] : []),
  ];
  const [left] = frame.x.range();
  const size = { width: WIDTH, height: HEIGHT };
  const font = { "font-family": "sans-serif", "font-size": 13, fill: "#1f2630" };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    ...size,
    ...font,
  };
  return `${element("svg", root, [
    element("title", {}, heading),
    element("rect", { ...size, fill: "white" }),
    element("text", { x: left, y: 26, "font-size": 16, "font-weight": "bold" }, heading),
    ...legend.flatMap(([fill, text], i) => [
      element("rect", { x: left + 220 * i, y: 42, width: 10, height: 10, fill }),
      element("text", { x: left + 220 * i + 16, y: 52 }, text),
    ]),
    ...drawAxes(frame, names.x, names.y),
    element("polygon", { class: "band", points: pointList(outline), fill: COLOURS.band, "fill-opacity": 0.8 }),
    element("g", { class: "samples", fill: COLOURS.samples, "fill-opacity": 0.7 }, [...new Set(dots)]),
    element("polyline", {
      class: "curve",
      points: pointList(place(x, y)),
      fill: "none",
      stroke: COLOURS.curve,
      "stroke-width": 1.5,
    }),
  ])}\n`;
}

/** A column without a name is known by its number. */
function nameOf(column: string | number | undefined, otherwise: string): string {
  return typeof column === "number" ? `column ${column}` : (column ?? otherwise);
}
