import type uPlot from "uplot";
import { figureTo } from "../format.ts";

export type Range = [low: number, high: number];

const FONT_PX = 11;
const DIGIT_PX = 6.6;
/** Plots above each other line up as long as their labels fit in this. */
const LEAST_Y_AXIS_PX = 56;
const GAP_PX = 48;
const PADDING = 0.06;

/** Read anew at each drawing, so that the plots follow the theme. */
export function ink(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** The multiples in the range of the least round step that gives about `most` at most, and two if it can. */
function ticks([low, high]: Range, most: number, leastStep = 0): number[] {
  const wanted = Math.max((high - low) / most, leastStep);
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= wanted) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  if (length < 2 && wanted > leastStep && most < 5) return ticks([low, high], most + 1, leastStep);
  return Array.from({ length: Math.min(length, most + 1) }, (_, i) => (first + i) * step);
}

/** With a margin, and wide enough to draw even if the values are all one. */
export function padded([low, high]: Range): Range {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-12 * size ? PADDING * (high - low) : PADDING * size || 1;
  return [low - margin, high + margin];
}

/** `powers` is for values that are decimal logarithms. */
export type Scale = "linear" | "whole" | "powers";

/**
 * uPlot's own ticks stop near 1e-16 and its labels at 0.001, and errors here are smaller than either.
 * A plotted 1 is labelled as `unit`.
 */
export function axis(side: "x" | "y", scale: Scale = "linear", unit = 1): uPlot.Axis {
  const label = (value: number, step: number): string =>
    scale === "powers" ? figureTo(10 ** value, 10 ** value) : figureTo(unit * value, unit * step);
  const room = ({ width, height }: uPlot, [low, high]: Range): number => {
    if (side === "y") return Math.sqrt(height) / 2.6;
    const longest = Math.max(...[low, high].map((end) => label(end + (high - low) / 7, (high - low) / 100).length));
    return Math.max(2, width / (DIGIT_PX * longest + GAP_PX));
  };
  return {
    stroke: ink("muted"),
    font: `${FONT_PX}px ${getComputedStyle(document.body).fontFamily}`,
    grid: { stroke: ink("grid"), width: 1 },
    ticks: { show: false },
    gap: 4,
    size: (_, labels) =>
      side === "x" ? 20 : Math.max(LEAST_Y_AXIS_PX, ...(labels ?? []).map((text) => 8 + DIGIT_PX * text.length)),
    // Any increment that uPlot accepts will do, since `splits` ignores it.
    incrs: (_, __, low, high) => [Math.max(5, high - low)],
    space: 1,
    splits: (plot, _, low, high) =>
      ticks([low, high], Math.floor(room(plot, [low, high])), scale === "linear" ? 0 : 1 / unit),
    values: (_, splits) => splits.map((value) => label(value, 0.9 * (splits[1] - splits[0] || Math.abs(value) / 100))),
  };
}
