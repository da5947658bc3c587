import { scaleLinear } from "d3-scale";
import type { Domain } from "../../math/chebyshev/domain.ts";
import { LINKS } from "../../math/link.ts";
import type { Quantity } from "./quantities.ts";
import { element } from "./svg.ts";
import { type PlacedTick, ticksOn } from "./ticks.ts";

export const WIDTH = 800;
export const HEIGHT = 500;
const MARGIN = { top: 64, right: 40, bottom: 56 };
const CHARACTER_WIDTH = 7.5;
const TICKS_WANTED = 6;
/** They are longer than numbers. */
const DATES_WANTED = 4;
const GRID = "#e3e6ea";

interface Axis {
  /** The pixel for a value that is on the axis's scale already. An infinite one is put at the end. */
  place(onScale: number): number;
  pixels: [number, number];
  ticks: PlacedTick[];
}

export interface Frame {
  x: Axis;
  y: Axis;
}

type Sides = [x: Quantity, y: Quantity];

/** A frame over the domain that has room for all these finite values on the scale of y, and for the numbers along its side. */
export function frameFor(sides: Sides, domain: Domain, values: number[]): Frame {
  const ys = values.filter(Number.isFinite);
  const low = ys.reduce((least, y) => Math.min(least, y));
  const high = ys.reduce((most, y) => Math.max(most, y));
  // A constant is drawn as one, and not as its rounding errors.
  const isFlat = high - low <= 1e-12 * Math.abs(high);
  const padding = isFlat ? Math.abs(high) / 10 || 1 : high / 50 - low / 50;
  return frameOf(sides, domain, [low - padding, high + padding], MARGIN.right);
}

/** A frame over two variables, with a margin of this width on its right. */
export function boxFrame(sides: Sides, [across, [a, b]]: Domain[], margin: number): Frame {
  return frameOf(sides, across, [a, b].map(LINKS[sides[1].scale].toScale), margin);
}

function frameOf([across, up]: Sides, [a, b]: Domain, yEnds: number[], margin: number): Frame {
  const y = axisOf(up, yEnds, [HEIGHT - MARGIN.bottom, MARGIN.top]);
  const left = 44 + CHARACTER_WIDTH * Math.max(0, ...y.ticks.map(({ text }) => text.length));
  return { x: axisOf(across, [a, b].map(LINKS[across.scale].toScale), [left, WIDTH - margin]), y };
}

function axisOf(quantity: Quantity, ends: number[], pixels: [number, number]): Axis {
  const place = scaleLinear(ends, pixels).clamp(quantity.scale !== "linear");
  const ticks = ticksOn(quantity, ends, quantity.isDate ? DATES_WANTED : TICKS_WANTED);
  return { place, pixels, ticks: ticks.map(({ at, text }) => ({ at: place(at), text })) };
}

export function drawAxes({ x, y }: Frame, xLabel: string, yLabel: string): string[] {
  const [left, right] = x.pixels;
  const [bottom, top] = y.pixels;
  const middle = { "text-anchor": "middle" };
  return [
    ...x.ticks.flatMap(({ at, text }) => [
      element("line", { x1: at, x2: at, y1: top, y2: bottom, stroke: GRID }),
      element("text", { x: at, y: bottom + 18, ...middle }, text),
    ]),
    ...y.ticks.flatMap(({ at, text }) => [
      element("line", { x1: left, x2: right, y1: at, y2: at, stroke: GRID }),
      element("text", { x: left - 8, y: at + 4, "text-anchor": "end" }, text),
    ]),
    element("rect", { x: left, y: top, width: right - left, height: bottom - top, fill: "none", stroke: "#8a929c" }),
    element("text", { x: (left + right) / 2, y: HEIGHT - 14, ...middle }, xLabel),
    element("text", { transform: "rotate(-90)", x: -(top + bottom) / 2, y: 22, ...middle }, yLabel),
  ];
}
