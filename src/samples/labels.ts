import type { Points } from "../math/chebyshev/tensor.ts";
import { tabulate } from "../math/statistics/arrays.ts";
import type { Coordinates, Space } from "../space/space.ts";

/**
 * One number for each point, so that all that gathers samples by x serves for any number of variables. On a line it is
 * x itself. In a box it counts the points, in the order in which they were met.
 */
export class Labels {
  readonly space: Space;
  readonly points: number[][] = [];
  private readonly known = new Map<string, number>();

  constructor(space: Space) {
    this.space = space;
  }

  of(point: Coordinates): number {
    if (point.length === 1) return point[0];
    const key = point.join();
    if (!this.known.has(key)) this.known.set(key, this.points.push([...point]) - 1);
    return this.known.get(key) as number;
  }

  pointOf(label: number): number[] {
    return this.space.dimension === 1 ? [label] : this.points[label];
  }

  /** The labels of the points whose coordinates come in turn, as they do in an oracle's plan. */
  ofAll(coordinates: Float64Array): Float64Array {
    const { dimension } = this.space;
    if (dimension === 1) return coordinates;
    return tabulate(coordinates.length / dimension, (i) =>
      this.of([...coordinates.subarray(i * dimension, (i + 1) * dimension)]),
    );
  }

  /** The inverse of `ofAll`. */
  coordinatesOf(labels: Float64Array): Float64Array {
    return this.space.dimension === 1 ? labels : Float64Array.from([...labels].flatMap((label) => this.points[label]));
  }

  toCube(labels: Float64Array): Points {
    return this.space.allToCube(Array.from(labels, (label) => this.pointOf(label)));
  }

  readonly name = (label: number): string => this.space.name(this.pointOf(label));
}
