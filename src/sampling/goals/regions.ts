import { distance, scaled } from "../../math/linear/vectors.ts";
import { Random } from "../../math/statistics/random.ts";
import type { Interval } from "../../results/found.ts";
import { type Coordinates, FINEST_MOVE, type Space } from "../../space/space.ts";
import { type Candidate, type Candidates, type Cluster, evenlyChosen, lowest } from "./candidates.ts";
import { EVOLUTION } from "./tuning.ts";

/**
 * The regions of plausible points in several variables. Each grows from its best point, first along the axes and then by
 * differential evolution, whose moves take the region's own shape. Points within `spacing` of each other lie together.
 */
export function findRegions(candidates: Candidates, space: Space, spacing: number): Cluster[] {
  const seeds = (): Candidate[] => thinned(candidates.plausible, spacing);
  const random = new Random(0);
  const centres = new Set<Candidate>();
  const regions = (): Cluster[] => regionsAround(seeds(), candidates.plausible, space, spacing);
  for (let generation = 0; generation < EVOLUTION.generations; generation++) {
    const bare = regions()
      .slice(0, EVOLUTION.regions)
      .filter(({ members }) => !members.some((member) => centres.has(member)));
    const fresh = bare.map(({ members }) => lowest(members));
    for (const centre of fresh) centres.add(centre);
    searchAxes(fresh, candidates, spacing / 2);
    const searched = regions().slice(0, EVOLUTION.regions);
    const count = (EVOLUTION.offspring * space.domains.length) / Math.sqrt(searched.length);
    candidates.at(
      searched.flatMap(({ members }) => [
        ...offspringOf(members, count, space, random),
        ...fillingOf(members, count, space, random),
      ]),
    );
  }
  return regions();
}

/** Shortens a move from each centre along each axis until it ends at a plausible point. */
function searchAxes(centres: Candidate[], candidates: Candidates, longest: number): void {
  let rays = centres.flatMap(({ x }) => x.flatMap((_, j) => [-1, 1].map((side) => ({ x, j, side }))));
  for (let length = longest; length > FINEST_MOVE && rays.length > 0; length /= 3) {
    const ends = candidates.at(rays.map(({ x, j, side }) => candidates.space.neighbour(x, j, side * length)));
    rays = rays.filter((_, k) => !candidates.isPlausible(ends[k]));
  }
}

/** Greedy thinning: from the lowest up, keeps each site that is over `spacing` from all those kept. */
export function thinned<T extends { t: Float64Array; value: number }>(
  sites: readonly T[],
  spacing: number,
  most = Infinity,
): T[] {
  const chosen: T[] = [];
  for (const site of sites.toSorted((a, b) => a.value - b.value))
    if (chosen.length < most && chosen.every(({ t }) => distance(t, site.t) > spacing)) chosen.push(site);
  return chosen;
}

/** Each starts from a member that is outermost along some variable. */
function offspringOf(members: Candidate[], count: number, space: Space, random: Random): Coordinates[] {
  const any = <T>(items: readonly T[]): T => items[Math.floor(random.uniform() * items.length)];
  const outermost = space.domains.flatMap((_, j) =>
    [-1, 1].map((side) => ({ j, side, ...members.reduce((a, b) => (side * (b.x[j] - a.x[j]) > 0 ? b : a)) })),
  );
  return Array.from({ length: count }, (_, k) => {
    const { x, j, side } = outermost[k % outermost.length];
    const move = space.between(any(members).x, any(outermost).x);
    const factor = (side * move[j] < 0 ? -1 : 1) * random.uniform() ** 2;
    const step = move.map((length) => factor * length);
    return space.moved(x, step);
  });
}

/** Points at every distance from the lowest, which challenge those further out. */
function fillingOf(members: Candidate[], count: number, space: Space, random: Random): Coordinates[] {
  const { x } = lowest(members);
  const others = evenlyChosen(members, 4 * x.length);
  return Array.from({ length: count }, () => {
    const radius = random.uniform() ** 2 / Math.sqrt(others.length);
    const moves = others.map((other) => scaled(Float64Array.from(space.between(x, other.x)), radius * random.normal()));
    const step = x.map((_, j) => moves.reduce((total, move) => total + move[j], 0));
    return space.moved(x, step);
  });
}

function regionsAround(seeds: Candidate[], plausible: Candidate[], space: Space, spacing: number): Cluster[] {
  const groups = seeds.map((): Candidate[] => []);
  for (const candidate of plausible)
    groups[seeds.findIndex(({ t }) => distance(t, candidate.t) <= spacing)].push(candidate);
  const regions: Cluster[] = [];
  for (const [k, members] of groups.entries()) {
    let [region, place] = [
      { members, box: boxOf(members, space, k < EVOLUTION.regions ? 0 : spacing / 2) },
      regions.length,
    ];
    for (let i = 0; i < regions.length; i++) {
      const reach = padded(region.box, space, () => spacing);
      if (!overlap(regions[i].box, reach)) continue;
      const [other] = regions.splice(i, 1);
      region = { members: [...other.members, ...region.members], box: hull(other.box, region.box) };
      [place, i] = [Math.min(place, i), -1];
    }
    regions.splice(place, 0, region);
  }
  return regions;
}

function boxOf(members: Candidate[], space: Space, margin: number): Interval[] {
  const [low, high] = [Math.min, Math.max].map((outer) =>
    space.domains.map((_, j) => outer(...members.map(({ x }) => x[j]))),
  );
  const box = low.map((end, j): Interval => [end, high[j]]);
  return padded(box, space, (width) => EVOLUTION.padding * width + margin);
}

/** The box, larger on each side by a move that follows from its width. */
export function padded(box: Interval[], space: Space, by: (width: number) => number): Interval[] {
  const [low, high] = [0, 1].map((end) => box.map((ends) => ends[end]));
  const padding = space.between(low, high).map(by);
  const backwards = padding.map((length) => -length);
  const [from, to] = [space.moved(low, backwards), space.moved(high, padding)];
  return from.map((end, j) => [end, to[j]]);
}

export function overlap(one: readonly Interval[], other: readonly Interval[]): boolean {
  return one.every(([low, high], j) => low <= other[j][1] && high >= other[j][0]);
}

export function hull(one: readonly Interval[], other: readonly Interval[]): Interval[] {
  return one.map(([low, high], j) => [Math.min(low, other[j][0]), Math.max(high, other[j][1])]);
}
