import type { YScale } from "../../math/link.ts";
import type { Break } from "../../space/breaks.ts";
import type { Curve } from "./curve.ts";

/** A result as a function, in the user's own x and y. */
export interface Form {
  /** The function for order 0. Its values may overflow. */
  derivative(order: number): (x: number) => number;
  /** About how many terms one value of that derivative takes. */
  cost(order: number): number;
  integral(): number;
}

/** A function of one variable, as analysis, export and plot see it. A curve is its own single piece. */
export interface Univariate extends Form {
  readonly ends: [a: number, b: number];
  readonly yScale: YScale;
  readonly pieces: Curve[];
  readonly breaks: Break[];
  /** The highest among its pieces. */
  readonly degree: number;
  /** The first derivative as a result of the same form, where it is one. */
  differentiated(): PlainSeries | { pieces: PlainSeries[]; domain: [number, number] } | undefined;
}

export interface PlainSeries {
  coefficients: number[];
  domain: [number, number];
}
