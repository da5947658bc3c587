import { clamp, largest, smallest } from "../../../math/statistics/arrays.ts";
import type { Random } from "../../../math/statistics/random.ts";
import type { Field } from "../../../models/field.ts";
import type { Coordinates, Space } from "../../../space/space.ts";
import { evenlyChosen } from "../candidates.ts";
import { breed, distinctPoints } from "../evolve.ts";
import { excessOver, type Limits } from "../limits.ts";
import { KNOWLEDGE } from "../tuning.ts";

/** A run with few samples has fewer nodes than this, so only a large one is thinned. */
const MOST_TRIED = 480;

/** The numbers of candidates grow in proportion to this. */
export function searchScaleOf({ dimension }: Space): number {
  return clamp(dimension, 2, 6);
}

/** Points around the best places and all over the space, the best first; and what it costs to break each constraint. */
export function candidatesFor(
  objective: Field,
  { constraints, tried: nodes, failures }: Limits,
  random: Random,
): { points: Coordinates[]; penalties: number[] } {
  const { space } = objective;
  const scale = searchScaleOf(space);
  const anywhere = Array.from({ length: scale * KNOWLEDGE.spread }, () =>
    space.scatter(space.fromCube(space.variables.map(() => Math.max(-1, Math.min(1, 2.2 * random.uniform() - 1.1))))),
  );
  const rangeOf = ({ valuesAt }: Field): number => {
    const values = valuesAt(anywhere);
    return largest(values) - smallest(values) || 1;
  };
  const penalties = constraints.map(({ field }) => (KNOWLEDGE.penalty * rangeOf(objective)) / rangeOf(field));
  const allowed = (points: Coordinates[]): Coordinates[] =>
    distinctPoints(points).filter((x) => failures?.isPromising(x) ?? true);
  const scored = (points: Coordinates[]): { x: Coordinates; merit: number }[] => {
    const [values, limited] = [objective.valuesAt(points), constraints.map(({ field }) => field.valuesAt(points))];
    const meritAt = (i: number): number =>
      constraints.reduce(
        (merit, limit, k) => merit + penalties[k] * Math.max(0, excessOver(limit, limited[k][i], 0)),
        values[i],
      );
    return points.map((x, i) => ({ x, merit: meritAt(i) }));
  };
  const tried = evenlyChosen(nodes, MOST_TRIED).map(space.snap);
  const bestOf = (some: ReturnType<typeof scored>, count: number): Coordinates[] =>
    some
      .toSorted((a, b) => a.merit - b.merit)
      .slice(0, count)
      .map(({ x }) => x);
  const first = scored(allowed([...tried, ...anywhere]));
  const starts = first.length > 0 ? bestOf(first, KNOWLEDGE.parents) : anywhere;
  const found = [...first];
  for (let generation = 0; generation < KNOWLEDGE.generations && found.length > 0; generation++)
    found.push(
      ...scored(
        allowed(
          breed(bestOf(found, KNOWLEDGE.parents), scale * KNOWLEDGE.brood, 0.5 * 0.7 ** generation, space, random),
        ),
      ),
    );
  const leaders = bestOf(found, KNOWLEDGE.parents);
  const around = [leaders, starts].flatMap((parents) =>
    parents.length > 0 ? breed(parents, scale * KNOWLEDGE.near, KNOWLEDGE.reach, space, random) : [],
  );
  const points = allowed([...leaders, ...starts, ...around, ...anywhere]);
  return { points: points.length > 0 ? points : anywhere, penalties };
}
