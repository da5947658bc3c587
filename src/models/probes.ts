import type { Points } from "../math/chebyshev/tensor.ts";
import { largest, sum, tabulate } from "../math/statistics/arrays.ts";
import { chanceAbove, studentLevel } from "../math/statistics/tails.ts";
import { withEqualShares } from "../space/choices.ts";
import { Space } from "../space/space.ts";
import { spreadPoint } from "../space/spread.ts";
import type { Variable } from "../space/variable.ts";

/** The points at which an error is bounded, corners and faces among them. */
const PROBES = 1200;

export function probesIn(dimension: number, count = PROBES, variables: readonly Variable[] = []): Points {
  const shifts = Array.from({ length: dimension }, () => 0.5);
  const points = Array.from({ length: count }, (_, k) => withEqualShares(spreadPoint(k, shifts), k, shifts, variables));
  return shifts.map((_, j) => tabulate(count, (k) => points[k][j]));
}

/**
 * The b with Σ P(|d + sZ| > b) = `chance` over the probes. Their correlation makes this union bound cover the gaps too.
 */
export function levelPassed(offset: Float64Array, deviation: Float64Array, dof: number, chance: number): number {
  const beyond = (u: number): number => (u <= 0 ? 1 : chanceAbove(u, dof));
  const passes = (level: number): number =>
    sum(offset.map((known, k) => beyond((level - known) / deviation[k]) + beyond((level + known) / deviation[k])));
  const multiple = studentLevel(chance / offset.length, dof);
  let [low, high] = [0, largest(offset.map((known, k) => known + multiple * deviation[k]))];
  for (let halvings = 0; halvings < 10; halvings++) {
    const level = (low + high) / 2;
    if (passes(level) > chance) low = level;
    else high = level;
  }
  return high;
}

/** Those that f can be asked at, since a series says nothing between the steps of a variable that has few. */
export function probesOf(space: Space, count = PROBES): Points {
  const probes = probesIn(space.dimension, count, space.variables);
  return space.where || space.variables.some(({ step }) => step) ? allowed(probes, space) : probes;
}

/** The same with no regard to steps, if any variable but a choice has them. */
export function probesBetweenSteps({ variables, where }: Space): Points | undefined {
  if (!variables.some(({ step, choices }) => step && !choices)) return undefined;
  return probesOf(
    new Space(
      variables.map((one) => (one.choices ? one : { ...one, step: undefined })),
      { where },
    ),
  );
}

/** The points themselves, unless the space has a `where`. */
export function insideRegion(points: Points, space: Space): Points {
  return space.where ? allowed(points, space) : points;
}

function allowed(points: Points, space: Space): Points {
  return space.allToCube(space.allFromCube(points).map(space.scatter));
}
