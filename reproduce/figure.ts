import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Series } from "./methods.ts";

const WIDTH = 880;
const PANEL_HEIGHT = 300;
const LEGEND_ROW_HEIGHT = 22;
const INK = "#1a2029";
export const GREY = "#6c7787";

export interface Panel extends Plot.PlotOptions {
  title: string;
}

const { document } = parseHTML("<html></html>");

/**
 * A standalone SVG of panels, two to a row, under one legend. A mark takes a series' colour from a channel that
 * holds its label.
 */
export function figure(legend: Series[], panels: Panel[]): string {
  const columns = Math.min(2, panels.length);
  const perRow = legend.length > 4 ? 3 : 4;
  const top = 14 + LEGEND_ROW_HEIGHT * Math.ceil(legend.length / perRow);
  const height = top + PANEL_HEIGHT * Math.ceil(panels.length / columns);
  const keys = legend.map(({ label, colour }, i) =>
    placed(
      78 + ((i % perRow) * (WIDTH - 80)) / perRow,
      24 + LEGEND_ROW_HEIGHT * Math.floor(i / perRow),
      `<path d="M0,-4h20" stroke="${colour}" stroke-width="4"/><text x="27">${label}</text>`,
    ),
  );
  const plots = panels.map((panel, i) =>
    placed(
      ((i % columns) * WIDTH) / columns,
      top + PANEL_HEIGHT * Math.floor(i / columns),
      draw(panel, legend, WIDTH / columns),
    ),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`,
    ` font-family="system-ui, sans-serif" font-size="13" color="${INK}" fill="${INK}">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    ...keys,
    ...plots,
    "</svg>\n",
  ].join("\n");
}

function placed(x: number, y: number, markup: string): string {
  return `<g transform="translate(${x.toFixed()},${y})">${markup}</g>`;
}

function draw({ title, x, y, marks = [] }: Panel, legend: Series[], width: number): string {
  const axis = { grid: true, labelAnchor: "center", labelArrow: "none" } as const;
  const svg = Plot.plot({
    document,
    width,
    height: PANEL_HEIGHT,
    marginTop: 32,
    marginRight: 22,
    marginBottom: 48,
    marginLeft: 78,
    x: { ...axis, labelOffset: 38, ...x },
    y: { ...axis, labelOffset: 70, ...y },
    color: { domain: legend.map(({ label }) => label), range: legend.map(({ colour }) => colour) },
    marks: [
      Plot.frame({ stroke: GREY }),
      Plot.text([title], { frameAnchor: "top-left", dy: -20, fontWeight: 600 }),
      ...marks,
    ],
  });
  svg.querySelector("style")?.remove();
  // A tenth of a pixel is exact enough, and halves the file.
  const markup = svg.innerHTML.replace(/ (?:d|transform|c?[xy][12]?|width|height)="[^"]*"/g, (attribute) =>
    attribute.replace(/\d+\.\d{3,}/g, (number) => String(Number(Number(number).toFixed(1)))),
  );
  return `<g text-anchor="middle">${markup}</g>`;
}

/** A logarithmic axis that just holds the values. Where it is short, it has ticks between the powers of ten too. */
export function logAxis(label: string, values: number[]): Plot.ScaleOptions {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const first = Math.floor(Math.log10(low));
  const ticks = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => first + i)
    .flatMap((power) => (high < 100 * low ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
  return { type: "log", label, domain: [low, high], inset: 8, ticks, tickFormat: tickLabel };
}

function tickLabel(value: number): string {
  const power = Math.log10(value);
  if (!Number.isInteger(power) || Math.abs(power) <= 3) return String(value);
  return `10${[...String(power)].map((digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])).join("")}`;
}

export interface CurvePoint {
  label: string;
  x: number;
  low: number;
  median: number;
  high: number;
}

/** A log-log panel with a line through each series' medians, in the band of its quartiles. */
export function curves(title: string, xLabel: string, yLabel: string, points: CurvePoint[]): Panel {
  const [xs, ys] = [points.map(({ x }) => x), points.flatMap(({ low, high }) => [low, high])];
  return {
    title,
    x: logAxis(xLabel, xs),
    y: logAxis(yLabel, ys),
    marks: [
      Plot.areaY(points, { x: "x", y1: "low", y2: "high", z: "label", fill: "label", fillOpacity: 0.13 }),
      Plot.line(points, { x: "x", y: "median", stroke: "label", strokeWidth: 2 }),
    ],
  };
}
