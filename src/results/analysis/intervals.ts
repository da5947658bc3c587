import type { Section } from "./enclosure.ts";
import { type Stretch, stretchesWithin } from "./stretches.ts";

/** The x at which a function within the enclosure may equal `level`, if there is one, be least, and be greatest. */
export function findIntervals(
  enclosure: Section[],
  level: number | undefined,
): Record<"roots" | "minimum" | "maximum", Stretch[]> {
  const downTo = ({ lower }: Section, value: number): Stretch[] => stretchesWithin(lower, -Infinity, value);
  const upTo = ({ upper }: Section, value: number): Stretch[] => stretchesWithin(upper, value, Infinity);
  const reaching = (section: Section, k: number, value: number): Stretch[] => [
    ...intersect(downTo(section, value), upTo(section, value)),
    ...(stepsOver(section, enclosure[k + 1], value) ? [[1, 1] satisfies Stretch] : []),
  ];
  const where = (find: (section: Section, k: number) => Stretch[]): Stretch[] =>
    joined(enclosure.map((section, k) => find(section, k).map(([from, to]) => [section.toX(from), section.toX(to)])));
  const least = enclosure.flatMap(({ upper }) => upper.values).reduce((a, b) => Math.min(a, b));
  const most = enclosure.flatMap(({ lower }) => lower.values).reduce((a, b) => Math.max(a, b));
  return {
    roots: level === undefined ? [] : where((section, k) => reaching(section, k, level)),
    minimum: where((section) => downTo(section, least)),
    maximum: where((section) => upTo(section, most)),
  };
}

/** Whether f is surely on one side of the level as a section ends, and on the other as the next begins. */
function stepsOver(left: Section, right: Section | undefined, level: number): boolean {
  const sideOf = ({ lower, upper }: Section, end: 0 | -1): number =>
    Number((lower.values.at(end) as number) > level) - Number((upper.values.at(end) as number) < level);
  return right !== undefined && sideOf(left, -1) * sideOf(right, 0) < 0;
}

/** Each section's stretches in one list. One that runs on into the next section stays one. */
function joined(bySection: Stretch[][]): Stretch[] {
  const all: Stretch[] = [];
  for (const stretches of bySection)
    for (const [i, [from, to]] of stretches.entries()) {
      const last = all.at(-1);
      if (i === 0 && last && from <= last[1]) last[1] = Math.max(last[1], to);
      else all.push([from, to]);
    }
  return all;
}

/** Where p is steep, rounding can leave a hair's gap between two stretches that meet at a crossing. */
const HAIR = 4 * Number.EPSILON;

function intersect(first: Stretch[], second: Stretch[]): Stretch[] {
  const common: Stretch[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const [from, to] = [Math.max(first[i][0], second[j][0]), Math.min(first[i][1], second[j][1])];
    if (from <= to + HAIR) common.push([Math.min(from, to), Math.max(from, to)]);
    if (first[i][1] < second[j][1]) i++;
    else j++;
  }
  return common;
}
