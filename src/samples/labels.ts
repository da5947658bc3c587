import { domainOf, type Variable } from "../space/variable.ts";
import { toUnit } from "../math/chebyshev/domain.ts";
import type { Points } from "../math/chebyshev/tensor.ts";
import { tabulate } from "../math/statistics/arrays.ts";

/** Numbers the distinct points of a box, so that all that gathers samples by x serves for several variables too. */
export class PointSet {
  readonly variables: readonly Variable[];
  readonly list: number[][] = [];
  private readonly numbers = new Map<string, number>();

  constructor(variables: readonly Variable[]) {
    this.variables = variables;
  }

  get size(): number {
    return this.list.length;
  }

  /** The number of each point whose coordinates come in turn. New points get the next numbers. */
  number(coordinates: Float64Array): Float64Array {
    const { length } = this.variables;
    return tabulate(coordinates.length / length, (entry) => {
      const point = Array.from(coordinates.subarray(entry * length, (entry + 1) * length));
      const key = point.join();
      if (!this.numbers.has(key)) this.numbers.set(key, this.list.push(point) - 1);
      return this.numbers.get(key) as number;
    });
  }

  /** The inverse of `number`. */
  coordinates(numbers: Float64Array): Float64Array {
    const { length } = this.variables;
    return tabulate(numbers.length * length, (k) => this.list[numbers[Math.floor(k / length)]][k % length]);
  }

  inCube(): Points {
    return this.variables.map(domainOf).map((domain, j) => tabulate(this.size, (i) => toUnit(this.list[i][j], domain)));
  }
}
