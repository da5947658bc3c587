import { type Coordinates, FINEST_MOVE, type Space } from "../../space/space.ts";
import type { Candidate, Candidates, Cluster } from "./candidates.ts";
import { SUBDIVISION } from "./tuning.ts";

/** A region in one variable, with the rejected candidates on either side of it. */
export interface PlausibleInterval extends Cluster {
  before: Candidate | undefined;
  after: Candidate | undefined;
}

/** The runs of plausible points in one variable, in rising x. A run reaches to its rejected neighbours, unless steps leave nothing between. */
export function findIntervals(candidates: Candidates, space: Space): PlausibleInterval[] {
  const splitting = (left: Candidate, right: Candidate, parts: number): Coordinates[] => {
    const [gap] = space.between(left.x, right.x);
    const points = Array.from({ length: parts - 1 }, (_, k) => space.moved(left.x, [(gap * (k + 1)) / parts]));
    return points.filter(([x]) => x > left.x[0] && x < right.x[0]);
  };
  for (let pass = 0; ; pass++) {
    const runs = runsOf(candidates);
    const wanted = runs.flatMap(({ members, before, after }) => {
      const width = space.distance(members[0].x, members[members.length - 1].x);
      const chain = [before, ...members, after].filter((candidate) => candidate !== undefined);
      return chain.slice(1).flatMap((right, k) => {
        const [left, isEnd] = [chain[k], chain[k] === before || right === after];
        const widest = Math.max(FINEST_MOVE, width * (isEnd ? SUBDIVISION.end : SUBDIVISION.inside));
        return space.distance(left.x, right.x) > widest ? splitting(left, right, isEnd ? SUBDIVISION.endParts : 2) : [];
      });
    });
    if (wanted.length > 0 && pass < SUBDIVISION.passes) {
      candidates.at(wanted);
      continue;
    }
    return runs.map((run) => {
      const { members, before, after } = run;
      const [first, last] = [members[0], members[members.length - 1]];
      const low = before && splitting(before, first, 2).length > 0 ? before : first;
      const high = after && splitting(last, after, 2).length > 0 ? after : last;
      return { ...run, box: [[low.x[0], high.x[0]]] };
    });
  }
}

function runsOf(candidates: Candidates): Omit<PlausibleInterval, "box">[] {
  const sorted = candidates.all.toSorted((a, b) => a.x[0] - b.x[0]);
  const isIn = (i: number): boolean => i >= 0 && i < sorted.length && candidates.isPlausible(sorted[i]);
  return sorted.flatMap((_, from) => {
    if (!isIn(from) || isIn(from - 1)) return [];
    let to = from;
    while (isIn(to)) to++;
    return [{ members: sorted.slice(from, to), before: sorted[from - 1], after: sorted[to] }];
  });
}
