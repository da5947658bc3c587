import { type Domain, endsOf, fromUnit, toUnit, type XScale } from "../math/chebyshev/domain.ts";
import type { Points } from "../math/chebyshev/tensor.ts";
import { namesOf, quotePoint } from "../math/point.ts";
import { clamp, tabulate } from "../math/statistics/arrays.ts";
import { Interior } from "./interior.ts";
import { domainOf, nearestValue, spelt, type Variable } from "./variable.ts";
import { type Condition, conditionOf } from "./where.ts";

/** A move in the cube [-1, 1]ᵈ that is shorter than this is lost in rounding. */
export const FINEST_MOVE = 1e-14;

/** The user's x, with an entry for each variable. */
export type Coordinates = readonly number[];

/** The fields of a request that say where f lives. */
export interface Region {
  variables?: Variable[];
  domain?: Domain;
  xScale?: XScale;
  step?: number;
  where?: string;
}

/** A `domain` is a list of one variable, from here until a result is assembled. */
export function spaceOf({ variables, domain = [-1, 1], xScale, step, where }: Region): Space {
  return new Space(variables ?? [{ name: "x", domain: endsOf(domain), scale: xScale ?? domain[2], step }], { where });
}

/** The points that f can be asked at, and the one map between them and the cube [-1, 1]ᵈ, in which moves are measured. */
export class Space {
  readonly variables: readonly Variable[];
  readonly domains: readonly Domain[];
  /** A formula that is true at those points. */
  readonly where?: string;
  /** The nearest such point. */
  readonly snap: (x: Coordinates) => Coordinates;
  private readonly isTrue: Condition;
  private found?: Interior;

  constructor(variables: readonly Variable[], rule: Space["snap"] | Pick<Region, "where"> = {}) {
    this.variables = variables;
    this.domains = variables.map(domainOf);
    this.where = typeof rule === "function" ? undefined : rule.where;
    this.isTrue =
      this.where === undefined
        ? (): boolean => true
        : conditionOf(
            this.where,
            variables.map(({ name }) => name),
          );
    this.snap = typeof rule === "function" ? rule : (x): Coordinates => this.allowed(x, "nearest");
  }

  /** As `snap`, for points that fill the box and are to fill the region. */
  readonly scatter = (x: Coordinates): Coordinates => this.allowed(x, "instead");

  private allowed(x: Coordinates, otherwise: "nearest" | "instead"): Coordinates {
    const near = this.onSteps(x);
    if (this.isTrue(near)) return near;
    this.found ??= new Interior(this.variables, this.isTrue);
    return this.found[otherwise](near);
  }

  /** The nearest point of the box, whatever `where` says. */
  onSteps(x: Coordinates): Coordinates {
    return x.map((value, j) => nearestValue(value, this.variables[j]));
  }

  get dimension(): number {
    return this.variables.length;
  }

  /** Whether x lies in the region, on a step or not. */
  holds(x: Coordinates): boolean {
    return this.domains.every(([a, b], j) => x[j] >= a && x[j] <= b) && this.isTrue(x);
  }

  toCube(x: Coordinates): Float64Array {
    return tabulate(this.dimension, (j) => toUnit(x[j], this.domains[j]));
  }

  fromCube(t: ArrayLike<number>): number[] {
    return this.domains.map((domain, j) => fromUnit(t[j], domain));
  }

  /** Many points at once, with an array for each variable. */
  allToCube(points: readonly Coordinates[]): Points {
    return this.domains.map((domain, j) => tabulate(points.length, (i) => toUnit(points[i][j], domain)));
  }

  allFromCube(points: Points): number[][] {
    return Array.from(points[0], (_, i) => this.fromCube(points.map((t) => t[i])));
  }

  /** A point, as a message names it. */
  name(x: Coordinates): string {
    // Six digits, or more where a domain is narrow beside its distance from 0, as one of dates is.
    const digits = (value: number, [a, b]: Domain): number =>
      clamp(Math.ceil(Math.log10(Math.abs(value) / (b - a))) + 4, 6, 17);
    const rounded =
      this.dimension > 1 ? x.map((value, j) => Number(value.toPrecision(digits(value, this.domains[j])))) : x;
    return quotePoint(spelt(rounded, this.variables), namesOf(this));
  }

  between(from: Coordinates, to: Coordinates): number[] {
    return this.domains.map((domain, j) => toUnit(to[j], domain) - toUnit(from[j], domain));
  }

  distance(from: Coordinates, to: Coordinates): number {
    return Math.hypot(...this.between(from, to));
  }

  /** From a point of the region it leads to another. The corner of a box around some is held by the domains alone. */
  moved(x: Coordinates, by: readonly number[]): Coordinates {
    const next = this.domains.map((domain, j) =>
      by[j] === 0 ? x[j] : fromUnit(clamp(toUnit(x[j], domain) + by[j], -1, 1), domain),
    );
    return this.isTrue(x) ? this.snap(next) : this.onSteps(next);
  }

  /** x moved along one variable, by at least a whole step if that has one. */
  neighbour(x: Coordinates, variable: number, length: number): Coordinates {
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
  stepsAround(x: Coordinates): Coordinates[] {
    const nearest = this.snap(x);
    return nearest.every((at, j) => at === x[j])
      ? [x]
      : [nearest, ...this.around(nearest, this.distance(x, nearest) + FINEST_MOVE)];
  }

  /** The neighbours on both sides along each variable. */
  around(x: Coordinates, length: number): Coordinates[] {
    return x.flatMap((_, j) => [this.neighbour(x, j, -length), this.neighbour(x, j, length)]);
  }
}
