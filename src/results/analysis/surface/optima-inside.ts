import { probesOf } from "../../../models/probes.ts";
import type { Coordinates } from "../../../space/space.ts";
import type { Multivariate } from "../../forms/multivariate.ts";

const SEARCH = { starts: 8, moves: 200, firstStep: 0.25, lastStep: 1e-7 };

/**
 * Where p times a sign is least in a region with `where`. That is the optimum of the box if it lies inside. Otherwise a
 * compass search, whose moves slide along the edge, goes down from the lowest probes.
 */
export function optimumInside({ series, space }: Multivariate, sign: number, ofBox: Coordinates): Coordinates {
  if (space.holds(ofBox)) return ofBox;
  const lowestFirst = (points: Coordinates[]): { x: Coordinates; value: number }[] =>
    points.map((x) => ({ x, value: sign * series.at([...space.toCube(x)]) })).sort((a, b) => a.value - b.value);
  const probes = lowestFirst([ofBox, ...space.allFromCube(probesOf(space))].map(space.snap));
  const starts = probes.filter(({ value }, i) => value !== probes[i - 1]?.value).slice(0, SEARCH.starts);
  const bottoms = starts.map((best) => {
    for (let moves = 0, step = SEARCH.firstStep; moves < SEARCH.moves && step > SEARCH.lastStep; moves++) {
      const [next] = lowestFirst(space.around(best.x, step));
      if (next.value < best.value - 1e-12 * Math.abs(best.value)) best = next;
      else step /= 2;
    }
    return best.x;
  });
  return lowestFirst(bottoms)[0].x;
}
