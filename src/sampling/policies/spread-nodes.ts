import { nearest } from "../../math/statistics/nearest.ts";
import { Random } from "../../math/statistics/random.ts";
import type { Labels } from "../../samples/labels.ts";
import { withEqualShares } from "../../space/choices.ts";
import { haltonPoint, spreadPoint } from "../../space/spread.ts";

const SHIFT_STREAM = 2;
/** With steps, points of the sequence coincide. After so many in a row, all are taken to have come. */
const MOST_REPEATS = 500;

/** Hands out the new nodes of a run, from a sequence that fills its box. */
export class SpreadNodes {
  private readonly labels: Labels;
  private readonly shifts: number[];
  private drawn = 0;

  constructor(labels: Labels, seed: number) {
    const random = new Random(seed, SHIFT_STREAM);
    this.labels = labels;
    this.shifts = labels.space.variables.map(() => random.uniform());
  }

  /** At most `count` of them. `place` moves a point of the sequence within the cube. */
  next(count: number, place = (t: number[]): number[] => t, withCorners = true): number[] {
    const { labels } = this;
    const nodes: number[] = [];
    for (let repeats = 0; nodes.length < count && repeats < MOST_REPEATS; repeats++) {
      const known = labels.points.length;
      const k = this.drawn++;
      const t = withCorners
        ? spreadPoint(k, this.shifts)
        : haltonPoint(k, this.shifts).map((share) => -Math.cos(Math.PI * share));
      const node = labels.of(
        labels.space.scatter(labels.space.fromCube(withEqualShares(place(t), k, this.shifts, labels.space.variables))),
      );
      if (node < known) continue;
      nodes.push(node);
      repeats = 0;
    }
    return nodes;
  }

  /** At most `count` of them around a node, as far off as the nodes lie apart there. */
  around(node: number, count: number): number[] {
    const { labels } = this;
    const { space, points } = labels;
    const [cube, known] = [space.allToCube(points), points.length];
    const radius = space.distance(points[node], points[nearest(cube, cube, node, node)]);
    const moves = Array.from({ length: count }, () => spreadPoint(this.drawn++, this.shifts).map((u) => radius * u));
    return [...new Set(moves.map((move) => labels.of(space.moved(points[node], move))))].filter((x) => x >= known);
  }
}
