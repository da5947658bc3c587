import { contours } from "d3-contour";
import { LINKS } from "../../math/link.ts";
import { clamp, largest, smallest, tabulate } from "../../math/statistics/arrays.ts";
import { GridEvaluator } from "../analysis/surface/grid.ts";
import { finite } from "../forms/overflow.ts";
import type { SparseSeries } from "../forms/sparse-series.ts";
import type { Quantity } from "./quantities.ts";
import { ticksOn } from "./ticks.ts";

const LEVELS_WANTED = 12;

/** An outline, by the even-odd rule. A corner is the share of each variable's axis, from 0 to 1. */
export type Rings = [first: number, second: number][][];

/** A test of a point of the square [-1, 1]². */
export type Inside = (t: [first: number, second: number]) => boolean;

/** The region in which p reaches a value. Painted in turn, each leaves a band of colour up to the next. */
export interface Level {
  text: string;
  /** From 0 for the lowest level to 1 for the highest. */
  rank: number;
  rings: Rings;
}

/** Traces a series in two variables on a grid with so many points along each. The levels span its values where `isInside` holds. */
export function traceLevels(series: SparseSeries, y: Quantity, points: number, isInside?: Inside): Level[] {
  const axis = gridAxis(points);
  const values = new GridEvaluator(series).on([axis, axis]).map((p) => finite(p, "a value"));
  const heights = Array.from(values);
  const shown = isInside ? values.filter((_, k) => isInside([axis[Math.floor(k / points)], axis[k % points]])) : values;
  const [low, high] = [smallest, largest].map((end) => end(shown.length > 0 ? shown : values));
  return heightsFor(y, low, high).map(({ at, text }, i, all) => ({
    text,
    rank: i / Math.max(all.length - 1, 1),
    rings: ringsAt(heights, i === 0 ? smallest(values) : at, points),
  }));
}

/** The outline of the part of the square in which a test holds. */
export function traceRegion(holds: Inside, points: number): Rings {
  const axis = Array.from(gridAxis(points));
  return ringsAt(
    axis.flatMap((first) => axis.map((second) => Number(holds([first, second])))),
    0.5,
    points,
  );
}

/** The outline of the part of the square in which a series reaches a height. */
export function traceAbove(series: SparseSeries, height: number, points: number): Rings {
  if (height === Infinity) return [];
  const axis = gridAxis(points);
  return ringsAt(Array.from(new GridEvaluator(series).on([axis, axis])), height, points);
}

function gridAxis(points: number): Float64Array {
  return tabulate(points, (i) => (2 * i) / (points - 1) - 1);
}

function ringsAt(heights: number[], height: number, points: number): Rings {
  // d3 puts value i at i + 0.5, and its first coordinate is the one that changes fastest: our second variable.
  const share = (at: number): number => clamp((at - 0.5) / (points - 1), 0, 1);
  return contours()
    .size([points, points])
    .contour(heights, height)
    .coordinates.flat()
    .map((ring) => ring.map(([second, first]) => [share(first), share(second)]));
}

/** The least value, and round values of y above it. A constant is drawn as one, and not as its rounding errors. */
function heightsFor(y: Quantity, low: number, high: number): { at: number; text: string }[] {
  const isFlat = high - low <= 1e-12 * Math.abs(high);
  const inner = isFlat ? [] : ticksOn(y, [low, high], LEVELS_WANTED).filter(({ at }) => at > low && at < high);
  const text = inner.length > 0 ? "" : String(Number(LINKS[y.scale].fromScale(low).toPrecision(6)));
  return [{ at: low, text }, ...inner];
}
