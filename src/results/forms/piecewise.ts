import type { YScale } from "../../math/link.ts";
import { indexOf } from "../../math/statistics/arrays.ts";
import type { Break } from "../../space/breaks.ts";
import type { Curve } from "./curve.ts";
import type { Univariate } from "./form.ts";

/** Curves end to end. An x on a break belongs to the one on its right. */
export class Piecewise implements Univariate {
  readonly pieces: Curve[];
  readonly breaks: Break[];
  readonly ends: [number, number];
  readonly yScale: YScale;
  readonly degree: number;

  constructor(pieces: Curve[], breaks: Break[]) {
    this.pieces = pieces;
    this.breaks = breaks;
    this.ends = [pieces[0].ends[0], pieces[pieces.length - 1].ends[1]];
    this.yScale = pieces[0].yScale;
    this.degree = Math.max(...pieces.map(({ degree }) => degree));
  }

  derivative(order: number): (x: number) => number {
    const derivatives = this.pieces.map((piece) => piece.derivative(order));
    const limits = Float64Array.from([...this.breaks.map(({ x }) => x), Infinity]);
    return (x) => {
      const i = indexOf(limits, x);
      return derivatives[limits[i] === x ? i + 1 : i](x);
    };
  }

  cost(order: number): number {
    return Math.max(...this.pieces.map((piece) => piece.cost(order)));
  }

  integral(): number {
    return this.pieces.reduce((sum, piece) => sum + piece.integral(), 0);
  }

  /** Without `breaks`, as their kinds do not carry over: a kink becomes a jump. */
  differentiated(): ReturnType<Univariate["differentiated"]> {
    const pieces = this.pieces.map((piece) => piece.differentiated());
    return pieces.every((piece) => piece !== undefined) ? { pieces, domain: this.ends } : undefined;
  }
}
