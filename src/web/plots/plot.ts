import uPlot from "uplot";
import { axis, marginFor, padded } from "./axes.ts";
import { extremesOf, uPlotSeries } from "./marks.ts";
import type { Canvas, ChartSpec, Layer, Range, Values } from "./spec.ts";
import { colourOf, fontOf } from "./theme.ts";

interface Setting {
  width: number;
  height: number;
  fontPx: number;
  hooks: uPlot.Hooks.Arrays;
  /** The part of x to show, as another plot of the same spec has it. */
  zoom?: uPlot.Scale;
}

/** Draws a spec's axes and layers on a new canvas in `parent`. */
export function plotOf(spec: ChartSpec, parent: HTMLElement, { width, height, fontPx, hooks, zoom }: Setting): uPlot {
  const { x, layers, group, yEnds, margin = marginFor(fontPx) } = spec;
  // uPlot draws nothing on a range of x under 1e-16.
  const unit = Math.min(1, 10 ** Math.floor(Math.log10(x[x.length - 1] - x[0])));
  const series: uPlot.Series[] = [{}];
  const bands: uPlot.Band[] = [];
  for (const layer of layers) {
    if (layer.mark === "band")
      bands.push({ series: [series.length, series.length + 1], fill: () => colourOf(layer.ink) });
    series.push(...layer.rows.map(() => uPlotSeries(layer, x)));
  }
  const { rows, range } = heightsOf(spec);
  const options: uPlot.Options = {
    width,
    height,
    padding: [8, margin, 0, 0],
    series,
    bands,
    scales: { x: { time: false, min: zoom?.min, max: zoom?.max }, y: { range } },
    axes: [axis("x", spec.across, fontPx, unit), axis("y", spec.up, fontPx)],
    legend: { show: false },
    cursor: { show: !yEnds, y: false, points: { show: false }, ...(group && { sync: { key: group } }) },
    hooks: { ...hooks, draw: [(plot) => paint(layers, plot, unit, fontPx)] },
  };
  return new uPlot(options, [x.map((at) => at / unit), ...rows], parent);
}

/** The y axis follows the values in view. It stands still if some are infinite, and drawn at its ends. */
function heightsOf({ layers, reach = [], yEnds }: ChartSpec): { rows: Values[]; range: uPlot.Scale.Range } {
  const rows = layers.flatMap((layer) => layer.rows);
  const around = (...values: number[]): Range => padded([Math.min(...values, ...reach), Math.max(...values, ...reach)]);
  if (yEnds) return { rows, range: yEnds };
  if (!rows.some((row) => row.includes(Infinity) || row.includes(-Infinity)))
    return { rows, range: (_, low, high) => around(low, high) };
  const [low, high] = around(...extremesOf(rows));
  const atEdge = (y: number | null): number | null => (y === Infinity ? high : y === -Infinity ? low : y);
  return { rows: rows.map((row) => row.map(atEdge)), range: [low, high] };
}

function paint(layers: Layer[], plot: uPlot, unit: number, fontPx: number): void {
  const { ctx: pen, bbox: box } = plot;
  const px = uPlot.pxRatio;
  const across = (x: number): number => plot.valToPos(x / unit, "x", true);
  const canvas: Canvas = { pen, box, across, up: (y) => plot.valToPos(y, "y", true), px };
  for (const layer of layers.filter((one) => one.paint)) {
    pen.save();
    pen.fillStyle = pen.strokeStyle = colourOf(layer.ink);
    Object.assign(pen, { lineWidth: px, font: fontOf(fontPx * px), textAlign: "left", textBaseline: "middle" });
    pen.setLineDash([]);
    layer.paint?.(canvas);
    pen.restore();
  }
}
