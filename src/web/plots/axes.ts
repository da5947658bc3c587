import type uPlot from "uplot";
import { axisLabel } from "../../results/plot/quantities.ts";
import { type PlacedTick, ticksOn } from "../../results/plot/ticks.ts";
import { abridged, figure, shortened } from "../format.ts";
import type { AxisSpec, Range } from "./spec.ts";
import { colourOf, fontOf } from "./theme.ts";

/** In units of the font's size. */
export const CHARACTER_WIDTH = 0.62;
/** Plots above each other line up as long as their numbers fit in this. */
const LEAST_Y_AXIS = 4.2;
/** The most room for a choice's name that is turned on its side, for want of width. */
const UPRIGHT_NAME = 5;
const PADDING = 0.06;
/** Numbers of ticks to try, the most welcome first. */
const COUNTS = [6, 5, 4, 3, 2, 1, 8, 12];

/** With a margin, and wide enough to draw even if the values are all one. */
export function padded([low, high]: Range): Range {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-12 * size ? PADDING * (high - low) : PADDING * size || 1;
  return [low - margin, high + margin];
}

/** The first choice of two ticks or more that have room, or else a single tick. `roomFor` is on the axis's scale. */
function spacedTicks(spec: AxisSpec, ends: Range, roomFor: (tick: PlacedTick) => number): PlacedTick[] {
  const isSpaced = (ticks: PlacedTick[]): boolean =>
    ticks.slice(1).every((tick, i) => tick.at - ticks[i].at >= (roomFor(tick) + roomFor(ticks[i])) / 2);
  for (const stride of [1, 2, 3]) {
    for (const count of COUNTS) {
      const ticks = roundTicks(spec, ends, count).filter((_, i) => i % stride === 0);
      if (ticks.length > 1 && isSpaced(ticks)) return ticks;
    }
  }
  return roundTicks(spec, ends, COUNTS[0]).slice(0, 1);
}

function roundTicks(spec: AxisSpec, ends: Range, count: number): PlacedTick[] {
  const ticks = ticksOn(spec, ends, count);
  return spec.isWhole
    ? ticks.filter(({ at }) => Number.isInteger(at)).map(({ at }) => ({ at, text: figure(at, 6) }))
    : ticks.map(({ at, text }) => ({ at, text: text.replace("e-", "e−").replace("e+", "e") }));
}

/**
 * uPlot's own ticks stop near 1e-16 and its labels at 0.001, and errors here are smaller than either.
 * A plotted 1 stands for `unit`.
 */
export function axis(side: "x" | "y", spec: AxisSpec, fontPx: number, unit = 1): uPlot.Axis {
  const widthOf = (text: string): number => CHARACTER_WIDTH * fontPx * text.length;
  // The frame's own size is known only once the ticks are.
  const lengthOf = ({ width, height }: uPlot): number => (side === "x" ? width - 7 * fontPx : height - 4 * fontPx);
  const named = spec.ticks ?? (spec.choices && ticksOn(spec, [], 0));
  const longest = Math.max(0, ...(named ?? []).map(({ text }) => widthOf(text)));
  const slot = (plot: uPlot): number => lengthOf(plot) / (named?.length ?? 1) - fontPx / 2;
  const isUpright = (plot: uPlot): boolean =>
    side === "x" && slot(plot) < Math.min(longest, UPRIGHT_NAME * fontPx) && longest > 0;
  const roomForName = (plot: uPlot): number =>
    side === "y" ? plot.width / 3 : isUpright(plot) ? UPRIGHT_NAME * fontPx : slot(plot);
  let ticks: PlacedTick[] = [];
  return {
    stroke: () => colourOf("muted"),
    font: fontOf(fontPx),
    grid: { show: !named, stroke: () => colourOf("grid"), width: 1 },
    ticks: { show: false },
    gap: 4,
    label: (plot) => shortened(axisLabel(spec), (lengthOf(plot) + (side === "x" ? -4 : 2) * fontPx) / widthOf("n")),
    labelFont: fontOf(fontPx + 1),
    labelSize: spec.name ? 1.5 * fontPx : 0,
    rotate: (plot) => (isUpright(plot) ? 90 : 0),
    size(plot, labels) {
      const widest = Math.max(0, ...(labels ?? []).map((text) => 8 + widthOf(text)));
      return side === "y"
        ? Math.max(LEAST_Y_AXIS * fontPx, widest)
        : Math.max(1.6 * fontPx, isUpright(plot) ? widest : 0);
    },
    // Any increment that uPlot accepts will do, since `splits` ignores it.
    incrs: (_, __, low, high) => [Math.max(5, high - low)],
    space: 1,
    splits(plot, _, low, high) {
      const pixel = (unit * (high - low)) / lengthOf(plot);
      const roomFor = ({ text }: PlacedTick): number => pixel * (side === "x" ? widthOf(text) + fontPx : 1.8 * fontPx);
      const overhangs = ({ at, text }: PlacedTick): boolean =>
        side === "x" && at + pixel * (widthOf(text) / 2 - marginFor(fontPx)) > unit * high;
      ticks = named ?? spacedTicks(spec, [unit * low, unit * high], roomFor).filter((tick) => !overhangs(tick));
      return ticks.map(({ at }) => at / unit);
    },
    values: (plot) => ticks.map(({ text }) => (named ? abridged(text, roomForName(plot) / widthOf("n")) : text)),
  };
}

/** The pixels to the right of a frame, into which its last number may reach. */
export function marginFor(fontPx: number): number {
  return 1.7 * fontPx;
}
