import type { YScale } from "../../math/link.ts";

/** A result as a function, in the user's own x and y. An X is a number on a `domain`, and an array with `variables`. */
export interface Form<X> {
  readonly yScale: YScale;
  /** Refuses a request's `x` if it has more than `most` points, or one where the result says nothing. */
  checkPoints(x: X[], most: number): void;
  /** The function for order 0, and its gradient for order 1 if X is an array. Overflow is refused. */
  derivative(order: number): (x: X) => X | number;
  /** About how many operations one value of that derivative takes. */
  cost(order: number): number;
}
