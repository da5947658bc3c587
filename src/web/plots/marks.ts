import uPlot from "uplot";
import type { Canvas, Layer, Range, Values } from "./spec.ts";
import { colourOf } from "./theme.ts";

const DASH = [5, 4];
const STRIP_OPACITY = 0.22;

/** The least and the greatest finite value, if there is any. */
export function extremesOf(rows: Values[]): number[] {
  const values = rows.flat().filter((value): value is number => Number.isFinite(value));
  return values.length === 0 ? [] : [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** How uPlot is to draw one row of a layer, over these x. */
export function uPlotSeries(layer: Layer, x: number[]): uPlot.Series {
  const colour = (): string => colourOf(layer.ink);
  const series = { stroke: colour, points: { show: false }, pxAlign: 0 };
  const line = { ...series, ...(layer.cuts?.length && { paths: lineWithCuts(x, layer.cuts) }) };
  const points = (look: uPlot.Series.Points): uPlot.Series => ({
    stroke: colour,
    paths: () => null,
    points: { show: true, ...look },
  });
  switch (layer.mark) {
    case "dashes":
      return { ...line, width: 1.5, dash: DASH.map((length) => length * devicePixelRatio) };
    case "band":
      return { ...series, width: 0, spanGaps: !layer.hasGaps };
    case "stems":
      return { ...series, width: 0, pxAlign: 1, fill: colour, paths: uPlot.paths.bars?.({ size: [1, 2, 2] }) };
    case "rings":
      return points({ size: 6, width: 1, fill: () => colourOf("card") });
    case "dots": {
      const dots = layer.rows[0].filter((value) => value !== null).length;
      return points({ size: dots > 1500 ? 2 : dots > 150 ? 3 : 4.5, width: 0, fill: colour });
    }
    default:
      return { ...line, width: 2 };
  }
}

/** uPlot joins the two sides of a gap and masks what lies between, which hides nothing if the gap has no width. */
function lineWithCuts(x: number[], cuts: Range[]): uPlot.Series.PathBuilder {
  return (plot, series, first, last) => {
    const [across, row] = [plot.data[0], plot.data[series]];
    const stroke = new Path2D();
    for (let i = first; i <= last; i++) {
      const y = row[i];
      if (typeof y !== "number") continue;
      const isJoined = i > first && row[i - 1] !== null && !cuts.some(([from, to]) => x[i - 1] < to && x[i] >= from);
      stroke[isJoined ? "lineTo" : "moveTo"](plot.valToPos(across[i], "x", true), plot.valToPos(y, "y", true));
    }
    return { stroke };
  };
}

function keepToFrame({ pen, box: { left, top, width, height } }: Canvas, margin = 0): void {
  pen.beginPath();
  pen.rect(left - margin, top - margin, width + 2 * margin, height + 2 * margin);
  pen.clip();
}

/** Shades stretches of x from top to bottom. The narrowest can still be seen. */
export function paintStrips(canvas: Canvas, stretches: Range[]): void {
  const { pen, box, across, px } = canvas;
  keepToFrame(canvas, px);
  pen.globalAlpha = STRIP_OPACITY;
  for (const [from, to] of stretches) {
    const width = Math.max(across(to) - across(from), 3 * px);
    pen.fillRect((across(from) + across(to) - width) / 2, box.top, width, box.height);
  }
  pen.globalAlpha = 1;
}

/** Dashed lines through the frame, at these x and at these y. */
export function paintRules(canvas: Canvas, xs: number[], ys: number[] = []): void {
  const { pen, box, across, up, px } = canvas;
  keepToFrame(canvas, px);
  pen.setLineDash(DASH.map((length) => length * px));
  pen.beginPath();
  for (const x of xs) {
    pen.moveTo(across(x), box.top);
    pen.lineTo(across(x), box.top + box.height);
  }
  for (const y of ys) {
    pen.moveTo(box.left, up(y));
    pen.lineTo(box.left + box.width, up(y));
  }
  pen.stroke();
}

/** Each radius is in CSS pixels. */
export function paintDots(
  { pen, across, up, px }: Canvas,
  dots: { x: number; y: number; radius: number }[],
  opacity = 1,
): void {
  pen.globalAlpha = opacity;
  for (const { x, y, radius } of dots) {
    pen.beginPath();
    pen.arc(across(x), up(y), radius * px, 0, 2 * Math.PI);
    pen.fill();
  }
}

/** Marks a point that matters. */
export function paintRing({ pen, across, up, px }: Canvas, x: number, y: number): void {
  pen.fillStyle = colourOf("card");
  pen.lineWidth = 2.5 * px;
  pen.beginPath();
  pen.arc(across(x), up(y), 4.5 * px, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}
