import type { Point } from "../models/field.ts";
import { type Domain, fromUnit, toUnit } from "../math/chebyshev/domain.ts";
import { clamp } from "../math/statistics/arrays.ts";

/** A move in the cube [-1, 1]ᵈ that is shorter than this is lost in rounding. */
export const FINEST_MOVE = 1e-14;

/** The points at which an answer may lie. They are the user's x, and moves between them are measured in the cube. */
export class Space {
  readonly domains: readonly Domain[];
  /** The nearest such point. */
  readonly snap: (x: Point) => Point;

  constructor(domains: readonly Domain[], snap: (x: Point) => Point = (x) => x) {
    this.domains = domains;
    this.snap = snap;
  }

  inCube(x: Point): Float64Array {
    return Float64Array.from(this.domains, (domain, j) => toUnit(x[j], domain));
  }

  between(from: Point, to: Point): number[] {
    return this.domains.map((domain, j) => toUnit(to[j], domain) - toUnit(from[j], domain));
  }

  distance(from: Point, to: Point): number {
    return Math.hypot(...this.between(from, to));
  }

  moved(x: Point, by: readonly number[]): Point {
    return this.snap(
      this.domains.map((domain, j) =>
        by[j] === 0 ? x[j] : fromUnit(clamp(toUnit(x[j], domain) + by[j], -1, 1), domain),
      ),
    );
  }

  /** x moved along one variable, by at least a whole step if that has one. */
  neighbour(x: Point, variable: number, length: number): Point {
    const next = this.moved(
      x,
      x.map((_, j) => (j === variable ? length : 0)),
    );
    const isAtEnd = x[variable] === this.domains[variable][length < 0 ? 0 : 1];
    return next[variable] !== x[variable] || isAtEnd || Math.abs(length) > 2
      ? next
      : this.neighbour(x, variable, 2 * length);
  }

  /** x itself if it is allowed, and else the nearest point that is, with its neighbours. */
  stepsAround(x: Point): Point[] {
    const nearest = this.snap(x);
    return nearest.every((at, j) => at === x[j])
      ? [x]
      : [nearest, ...this.around(nearest, this.distance(x, nearest) + FINEST_MOVE)];
  }

  /** The neighbours on both sides along each variable. */
  around(x: Point, length: number): Point[] {
    return x.flatMap((_, j) => [this.neighbour(x, j, -length), this.neighbour(x, j, length)]);
  }
}
