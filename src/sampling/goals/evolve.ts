import { clamp } from "../../math/statistics/arrays.ts";
import type { Random } from "../../math/statistics/random.ts";
import type { Coordinates, Space } from "../../space/space.ts";

/**
 * Points around the best of some that are ranked. Half are moves between two of them, which follow a valley or the edge of a
 * constraint (Storn and Price, 1997). The others are random, of every length up to `reach`.
 */
export function breed(
  ranked: readonly Coordinates[],
  count: number,
  reach: number,
  space: Space,
  random: Random,
): Coordinates[] {
  const any = (bias: number): Coordinates => ranked[Math.floor(ranked.length * random.uniform() ** bias)];
  return Array.from({ length: count }, (_, k) => {
    const length = reach * random.uniform() ** 2;
    const factor = random.uniform();
    const move =
      k % 2 === 0
        ? space.between(any(1), any(2)).map((own) => factor * own)
        : ranked[0].map(() => length * random.normal());
    // A variable with few steps would otherwise never change.
    const leaps = move.map((own, j) =>
      space.variables[j].step && random.uniform() < 0.5 / move.length ? clamp(random.normal(), -2, 2) : own,
    );
    return space.moved(any(3), leaps);
  });
}

export function distinctPoints(points: readonly Coordinates[]): Coordinates[] {
  return [...new Map(points.map((x) => [x.join(), x])).values()];
}
