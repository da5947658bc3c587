import type { Interval } from "../../results/found.ts";
import type { Space } from "../../space/space.ts";

/** The box, larger on each side by a move that follows from its width. */
export function padded(box: Interval[], space: Space, by: (width: number) => number): Interval[] {
  const [low, high] = [0, 1].map((end) => box.map((ends) => ends[end]));
  const padding = space.between(low, high).map(by);
  const [from, to] = [
    space.moved(
      low,
      padding.map((length) => -length),
    ),
    space.moved(high, padding),
  ];
  return from.map((end, j) => [end, to[j]]);
}

export function overlap(one: readonly Interval[], other: readonly Interval[]): boolean {
  return one.every(([low, high], j) => low <= other[j][1] && high >= other[j][0]);
}

export function hull(one: readonly Interval[], other: readonly Interval[]): Interval[] {
  return one.map(([low, high], j) => [Math.min(low, other[j][0]), Math.max(high, other[j][1])]);
}
