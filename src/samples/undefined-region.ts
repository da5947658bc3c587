import type { Nodes } from "./nodes.ts";
import { Failure } from "../failure.ts";
import { domainOf } from "../space/variable.ts";
import { fromUnit } from "../math/chebyshev/domain.ts";
import { indicesWhere, largest, pick, smallest, sum } from "../math/statistics/arrays.ts";
import { nearest } from "../math/statistics/nearest.ts";
import type { PointSet } from "./labels.ts";

/** Scattered failures leave so many empty neighbours less often than this. */
const COINCIDENCE = 1e-3;

/** Throws `oracle-undefined` if nodes without a value lie together, and names the box around them. */
export function refuseUndefinedRegion({ x, count, asked }: Nodes, places: PointSet): void {
  const empty = indicesWhere(x.length, (i) => count[i] === 0);
  if (empty.length === 0) return;
  const points = places.inCube().map((t) => pick(t, x));
  const together = empty.filter((i) => x.length > 1 && count[nearest(points, points, i, i)] === 0);
  // Each empty node's nearest is empty by chance as often as any node is. Neighbours are mutual, so they count by halves.
  const expected = (empty.length * (empty.length - 1)) / x.length / 2;
  const seen = together.length / 2;
  const surprise = seen > expected ? seen * Math.log(seen / expected) - seen + expected : 0;
  if (sum(count) > 0 && surprise < -Math.log(COINCIDENCE)) return;

  const region = sum(count) > 0 ? together : empty;
  const sides = places.variables.map((variable, j) => {
    // The region reaches beyond its outermost nodes, so its ends are rounded outwards, to tenths of the domain.
    const tenths = pick(points[j], region).map((t) => 5 * t);
    const ends = [Math.floor(smallest(tenths)), Math.ceil(largest(tenths))].map((tenth) =>
      Number(fromUnit(tenth / 5, domainOf(variable)).toPrecision(6)),
    );
    return `${variable.name} in [${ends.join(", ")}]`;
  });
  throw new Failure(
    "oracle-undefined",
    `The oracle gave no value in ${sum(pick(asked, empty))} tries at ${empty.length} points, within about ${sides.join(" and ")}. ` +
      "Choose domains on which it is defined, or mend it there.",
  );
}
