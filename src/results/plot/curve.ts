import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { along, domainOn, fromUnit, toUnit } from "../../math/chebyshev/domain.ts";
import { LINKS } from "../../math/link.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import type { Band } from "../../models/model.ts";
import { roughly } from "../../warnings.ts";
import { finite } from "../forms/overflow.ts";
import type { Univariate } from "../forms/univariate.ts";
import { foundAlong, intervalSchema } from "../goal.ts";
import { checkBand, postedBandSchema } from "../posted/band.ts";
import { seriesSchema } from "../posted/series.ts";
import { columnsSchema, dateColumnsSchema } from "../result.ts";
import { BOUND_UNITS } from "../wording.ts";
import { drawAxes, frameFor, WIDTH } from "./axes.ts";
import { labelsSchema } from "./labels.ts";
import { axisLabel, quantitiesOf } from "./quantities.ts";
import { type Drawing, drawHeading, element, pointList } from "./svg.ts";

export const COLOURS = { curve: "#1657b8", band: "#bcd4f6", samples: "#c2570c", jump: "#8a929c", found: "#15803d" };
/** Two for each pixel. */
const CURVE_STEPS = 2 * WIDTH;

export const curvePlotSchema = seriesSchema.extend({
  errorBound: z.number().min(0).optional(),
  confidence: z.number().optional(),
  band: postedBandSchema.nullish(),
  nodes: z.object({ x: z.array(z.number()), mean: z.array(z.number()) }).optional(),
  columns: columnsSchema.optional(),
  dateColumns: dateColumnsSchema.optional(),
  found: z.array(foundAlong(z.number(), intervalSchema)).optional(),
  ...labelsSchema.shape,
});

/** The curve, the band that holds f, and the mean of the samples at each x. `room` has more p for the frame to hold. */
export function drawCurve(form: Univariate, request: z.output<typeof curvePlotSchema>, room: number[] = []): Drawing {
  const { title, xLabel, yLabel, ...result } = request;
  const domain = domainOn(result.domain, result.xScale);
  const { errorBound, confidence, nodes = { x: [], mean: [] } } = result;
  const { xs: inputs, y: yQuantity } = quantitiesOf(result);
  const [xQuantity] = inputs;
  if (result.band) checkBand(result.band, domain);
  if (nodes.mean.length !== nodes.x.length) throw invalidField("/nodes/mean", "must have one item for each x");

  // From here on, every y is on the result's scale. One beyond its range, such as a mean of 0, is drawn at the edge.
  const { range, toScale } = LINKS[form.yScale];
  const onScale = (ys: number[]): number[] => ys.map((y) => toScale(clamp(y, ...range)));
  const curves = form.pieces.map((piece) => {
    const steps = Math.ceil((CURVE_STEPS * (toUnit(piece.ends[1], domain) - toUnit(piece.ends[0], domain))) / 2) || 1;
    const t = Array.from({ length: steps + 1 }, (_, i) => (2 * i) / steps - 1);
    return { x: t.map((at) => fromUnit(at, piece.domain)), y: t.map((at) => finite(piece.onScale(at), "a value")) };
  });
  const [x, y] = [curves.flatMap((curve) => curve.x), curves.flatMap((curve) => curve.y)];
  const margin = errorBound ?? 0;
  const band: Band = result.band
    ? { x: result.band.x, lower: onScale(result.band.lower), upper: onScale(result.band.upper) }
    : { x, lower: y.map((v) => v - margin), upper: y.map((v) => v + margin) };
  const means = onScale(nodes.mean);
  const frame = frameFor([xQuantity, yQuantity], domain, [y, band.lower, band.upper, means, room].flat());
  const across = (at: number): number => frame.x.place(along(at, domain));
  const place = (xs: number[], ys: number[]): [number, number][] =>
    xs.map((at, i) => [across(at), frame.y.place(ys[i])]);
  const outline = [...place(band.x, band.upper), ...place(band.x, band.lower).reverse()];
  const dots = place(nodes.x, means).map(([cx, cy], i) =>
    element("circle", { cx, cy, r: 2, ...(!Number.isFinite(means[i]) && { fill: "none", stroke: COLOURS.samples }) }),
  );
  const [bottom, top] = frame.y.pixels;
  const jumps = form.breaks
    .filter(({ kind }) => kind === "jump")
    .map(({ interval }) => interval.map((end) => across(clamp(end, ...form.ends))))
    .map(([from, to]) => ({ x: from, y: top, width: Math.max(to - from, 1), height: bottom - top }));
  const answers = (result.found ?? []).flatMap(({ x: at, interval, y: value }) => {
    const [from, to] = interval.map((end) => across(clamp(end, ...form.ends)));
    const [[cx, cy]] = place([at], onScale([value]));
    return drawFound({ x: from, y: top, width: to - from, height: bottom - top }, cx, cy);
  });

  const heading = title ?? `${yLabel ?? yQuantity.name} against ${xLabel ?? xQuantity.name}`;
  const level = confidence === undefined ? "" : `${Number((100 * confidence).toPrecision(6))}% `;
  const legend = [
    [
      COLOURS.curve,
      `curve${errorBound === undefined ? "" : `, error bound ${roughly(errorBound)}${BOUND_UNITS[form.yScale]}`}`,
    ],
    ...(result.band || errorBound !== undefined ? [[COLOURS.band, `${level}band`]] : []),
    ...(dots.length > 0 ? [[COLOURS.samples, "mean of the samples at each x"]] : []),
  ];
  const [left] = frame.x.pixels;
  const legendAt = (i: number): number => left + 220 * i + (i === 1 ? 6 * BOUND_UNITS[form.yScale].length : 0);
  const parts = [
    drawHeading(heading, left),
    ...legend.flatMap(([fill, text], i) => [
      element("rect", { x: legendAt(i), y: 42, width: 10, height: 10, fill }),
      element("text", { x: legendAt(i) + 16, y: 52 }, text),
    ]),
    ...drawAxes(frame, xLabel ?? axisLabel(xQuantity), yLabel ?? axisLabel(yQuantity)),
    element("polygon", { class: "band", points: pointList(outline), fill: COLOURS.band, "fill-opacity": 0.8 }),
    ...jumps.map((box) => element("rect", { class: "jump", ...box, fill: COLOURS.jump, "fill-opacity": 0.4 })),
    element("g", { class: "samples", fill: COLOURS.samples, "fill-opacity": 0.7 }, [...new Set(dots)]),
    ...curves.map((curve) =>
      element("polyline", {
        class: "curve",
        points: pointList(place(curve.x, curve.y)),
        fill: "none",
        stroke: COLOURS.curve,
        "stroke-width": 1.5,
      }),
    ),
    ...answers,
  ];
  return { heading, parts };
}

/** A goal's answer, in the box of its interval. */
export function drawFound(box: Record<"x" | "y" | "width" | "height", number>, cx: number, cy: number): string[] {
  const stroke = COLOURS.found;
  return [
    element("rect", { class: "found", ...box, fill: stroke, "fill-opacity": 0.2, stroke, "stroke-width": 0.5 }),
    element("circle", { cx, cy, r: 5, fill: "white", stroke, "stroke-width": 2 }),
  ];
}
