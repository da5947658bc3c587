import { type ScaleContinuousNumeric, scaleLinear } from "d3-scale";
import { element } from "./svg.ts";

export const WIDTH = 800;
export const HEIGHT = 500;
const MARGIN = { top: 64, right: 40, bottom: 56 };
const CHARACTER_WIDTH = 7.5;
const GRID = "#e3e6ea";

type Scale = ScaleContinuousNumeric<number, number>;

/** From the user's x and y to pixels. */
export interface Frame {
  x: Scale;
  y: Scale;
}

/** A frame over the domain that has room for all these y, and for the numbers along its side. */
export function frameFor(domain: [number, number], ys: number[]): Frame {
  const low = ys.reduce((a, b) => Math.min(a, b));
  const high = ys.reduce((a, b) => Math.max(a, b));
  // A constant is drawn as one, and not as its rounding errors.
  const isFlat = high - low <= 1e-12 * Math.abs(high);
  const padding = isFlat ? Math.abs(high) / 10 || 1 : high / 50 - low / 50;
  const y = scaleLinear([low - padding, high + padding], [HEIGHT - MARGIN.bottom, MARGIN.top]);
  const left = 44 + CHARACTER_WIDTH * Math.max(...ticksOf(y).map(({ text }) => text.length));
  return { x: scaleLinear(domain, [left, WIDTH - MARGIN.right]), y };
}

function ticksOf(scale: Scale, count = 6): { at: number; text: string }[] {
  const size = Math.max(...scale.domain().map(Math.abs));
  const format = scale.tickFormat(count, size >= 1e-3 && size < 1e7 ? "f" : "~e");
  return scale.ticks(count).map((value) => ({ at: scale(value), text: value === 0 ? "0" : format(value) }));
}

export function drawAxes({ x, y }: Frame, xLabel: string, yLabel: string): string[] {
  const [left, right] = x.range();
  const [bottom, top] = y.range();
  const middle = { "text-anchor": "middle" };
  return [
    ...ticksOf(x).flatMap(({ at, text }) => [
      element("line", { x1: at, x2: at, y1: top, y2: bottom, stroke: GRID }),
      element("text", { x: at, y: bottom + 18, ...middle }, text),
    ]),
    ...ticksOf(y).flatMap(({ at, text }) => [
      element("line", { x1: left, x2: right, y1: at, y2: at, stroke: GRID }),
      element("text", { x: left - 8, y: at + 4, "text-anchor": "end" }, text),
    ]),
    element("rect", { x: left, y: top, width: right - left, height: bottom - top, fill: "none", stroke: "#8a929c" }),
    element("text", { x: (left + right) / 2, y: HEIGHT - 14, ...middle }, xLabel),
    element("text", { transform: "rotate(-90)", x: -(top + bottom) / 2, y: 22, ...middle }, yLabel),
  ];
}
