import { type Domain, fromUnit, toUnit } from "../math/chebyshev/domain.ts";
import { clamp } from "../math/statistics/arrays.ts";
import { Random } from "../math/statistics/random.ts";
import { haltonPoint, spreadPoint } from "./spread.ts";
import { domainOf, nearestValue, type Variable } from "./variable.ts";

/** Of so many points tried, so many inner ones are kept, and the first of them serve as anchors. */
const POINTS = { tried: 2 ** 13, kept: 2 ** 11, anchors: 2 ** 8 };
const HALVINGS = 40;
/** How far the edge is sought along each variable, in multiples of its distance towards the anchor. */
const REACHES = [1, -1, 4, -4, 32, -32];
/** Of the spread points that fall outside, this share goes to the edge, where errors are largest. */
const ON_THE_EDGE = 0.4;

type Cube = readonly number[];

/** The part of a box in which a condition is true, known by a fixed set of points in it. It works in the cube [-1, 1]ᵈ. */
export class Interior {
  private readonly variables: readonly Variable[];
  private readonly domains: readonly Domain[];
  private readonly isTrue: (x: readonly number[]) => boolean;
  private readonly inner: Cube[];

  constructor(variables: readonly Variable[], isTrue: Interior["isTrue"]) {
    this.variables = variables;
    this.domains = variables.map(domainOf);
    this.isTrue = isTrue;
    this.inner = this.walkFrom(this.search());
  }

  /** Whether any point was found, and every variable without steps can move, as it cannot under an equation. */
  get hasRoom(): boolean {
    const { inner, variables } = this;
    const canMove = (j: number): boolean =>
      inner.some((t) => [-1e-6, 1e-6].some((by) => Math.abs(t[j] + by) < 1 && this.has(t.with(j, t[j] + by))));
    const first = inner.length > 0 ? this.pointAt(inner[0]).join() : "";
    return (
      inner.some((t) => this.pointAt(t).join() !== first) &&
      variables.every(({ step }, j) => step !== undefined || canMove(j))
    );
  }

  /**
   * An allowed point near one that is not. The places where a flat edge meets the axes through x, weighted by their
   * inverse squared distances, average to the foot of the perpendicular. So a search can slide along the edge.
   */
  nearest(x: readonly number[]): number[] {
    const t = this.toCube(x);
    const anchor = closest(this.inner.slice(0, POINTS.anchors), t);
    const towardsAnchor = this.edgeBetween(anchor, t);
    const gap = Math.sqrt(squaredDistance(towardsAnchor, t));
    const met = t.flatMap((at, j) => {
      const inside = REACHES.map((reach) => t.with(j, clamp(at + reach * gap, -1, 1))).find((end) => this.has(end));
      return inside ? [this.edgeBetween(inside, t)] : [];
    });
    const weights = met.map((edge) => 1 / squaredDistance(edge, t));
    const total = weights.reduce((all, weight) => all + weight, 0);
    if (!(total > 0 && total < Infinity)) return this.pointAt(towardsAnchor);
    const foot = t.map((at, j) => at + met.reduce((move, edge, k) => move + (edge[j] - at) * weights[k], 0) / total);
    return this.pointAt(closest([this.has(foot) ? foot : this.edgeBetween(anchor, foot), towardsAnchor, ...met], t));
  }

  /** What stands in for a spread point that is outside. If all went to the edge, a small region would be left hollow. */
  instead(x: readonly number[]): number[] {
    const hash = this.toCube(x).reduce((mixed, at) => (1e4 * Math.abs(Math.sin(1e3 * (mixed + at)))) % 1, 0.5);
    if (hash < ON_THE_EDGE) return this.nearest(x);
    return this.pointAt(this.inner[Math.floor(((hash - ON_THE_EDGE) / (1 - ON_THE_EDGE)) * this.inner.length)]);
  }

  private toCube(x: readonly number[]): Cube {
    return this.domains.map((domain, j) => toUnit(x[j], domain));
  }

  private pointAt(t: Cube): number[] {
    return this.domains.map((domain, j) => nearestValue(fromUnit(clamp(t[j], -1, 1), domain), this.variables[j]));
  }

  private has(t: Cube): boolean {
    return this.isTrue(this.pointAt(t));
  }

  private edgeBetween(inside: Cube, outside: Cube): Cube {
    for (let k = 0; k < HALVINGS; k++) {
      const middle = inside.map((at, j) => (at + outside[j]) / 2);
      if (this.has(middle)) inside = middle;
      else outside = middle;
    }
    return inside;
  }

  /** Even points of the box. A limit on a sum of many variables leaves only a corner, so those are tried next. */
  private search(): Cube[] {
    const shifts = this.variables.map(() => 0.5);
    const even = (k: number, size = 1): number[] => haltonPoint(k, shifts).map((share) => 2 * size * share - 1);
    const nearCorner = (k: number): Cube => even(k, 2 ** -(1 + (k % 11))).map((at) => (k % 13 < 7 ? at : -at));
    const found: Cube[] = [];
    for (const sequence of [even, nearCorner, (k: number): Cube => spreadPoint(k, shifts)]) {
      for (let k = 0; k < POINTS.tried && found.length < POINTS.kept; k++) {
        const t = sequence(k);
        if (this.has(t)) found.push(t);
      }
      if (found.length > 0) break;
    }
    return found;
  }

  /** Makes up their number by slice sampling along each variable in turn (Neal, 2003). */
  private walkFrom(found: Cube[]): Cube[] {
    const random = new Random(1);
    const along = (t: Cube, j: number): Cube => {
      for (let [low, high, k] = [-1, 1, 0]; k < HALVINGS; k++) {
        const next = t.with(j, low + (high - low) * random.uniform());
        if (this.has(next)) return next;
        if (next[j] < t[j]) low = next[j];
        else high = next[j];
      }
      return t;
    };
    const walkers = found.slice(0, POINTS.anchors / 8);
    const points = found.slice(0, POINTS.anchors / 2);
    const walked = found.length > 0 ? POINTS.kept - found.length : 0;
    for (let k = 0; k < walked; k++) {
      const own = k % walkers.length;
      walkers[own] = [...this.variables.keys()].reduce(along, walkers[own]);
      points.push(walkers[own]);
    }
    return [...points, ...found.slice(POINTS.anchors / 2)];
  }
}

function squaredDistance(one: Cube, other: Cube): number {
  return one.reduce((total, at, j) => total + (at - other[j]) ** 2, 0);
}

function closest(points: readonly Cube[], to: Cube): Cube {
  const distances = points.map((t) => squaredDistance(t, to));
  return points[distances.indexOf(Math.min(...distances))];
}
