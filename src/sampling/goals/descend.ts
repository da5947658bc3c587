import { smallest } from "../../math/statistics/arrays.ts";
import type { Coordinates, Space } from "../../space/space.ts";

/** A smooth minimum is level to rounding within the square root of the precision. */
const SHORTEST_STEP = 1e-9;
const MOST_STEPS = 200;

export interface Start {
  x: Coordinates;
  step: number;
}

/**
 * The local minimum below each start, by Hooke and Jeeves' pattern search. It needs no derivatives, so it serves at steps,
 * kinks, jumps and faces alike. It stops at a step of `precision` in the cube.
 */
export function descend(
  valuesAt: (points: readonly Coordinates[]) => Float64Array,
  starts: readonly Start[],
  space: Space,
  precision = 0,
): Coordinates[] {
  const walkers = starts.map(({ x, step }) => ({ x, step, before: x }));
  let active = walkers;
  for (let steps = 0; steps < MOST_STEPS && active.length > 0; steps++) {
    const probes = active.map(({ x, step, before }) => {
      // Repeating the last move gathers speed along a valley.
      const ahead = space.moved(x, space.between(before, x));
      return [x, ...space.around(x, step), ahead, ...space.around(ahead, step)];
    });
    const values = valuesAt(probes.flat());
    for (const [k, walker] of active.entries()) {
      const own = values.subarray(k * probes[k].length, (k + 1) * probes[k].length);
      const best = Math.max(0, own.indexOf(smallest(own)));
      [walker.before, walker.x] = [walker.x, probes[k][best]];
      if (best === 0 || space.distance(walker.before, walker.x) < walker.step / 2) walker.step /= 3;
    }
    active = active.filter(({ step }) => step > Math.max(precision, SHORTEST_STEP));
  }
  return walkers.map(({ x }) => x);
}

/** Starts at those of the rising points that have no lower neighbour. Of a level interval, only the first counts. */
export function localMinimaAlong(points: readonly Coordinates[], values: Float64Array, space: Space): Start[] {
  return points.flatMap((x, i) =>
    values[i - 1] <= values[i] || values[i + 1] < values[i]
      ? []
      : [{ x, step: space.distance(points[i - 1] ?? x, points[i + 1] ?? x) / 4 }],
  );
}
