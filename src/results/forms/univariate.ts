import { invalidField } from "../../failure.ts";
import type { YScale } from "../../math/link.ts";
import { indexOf } from "../../math/statistics/arrays.ts";
import type { Break } from "../../space/breaks.ts";
import type { Curve } from "./curve.ts";
import type { Form } from "./form.ts";
import { finite } from "./overflow.ts";

/** One curve, or several end to end. An x on a break belongs to the one on its right. */
export class Univariate implements Form<number> {
  readonly pieces: Curve[];
  readonly breaks: Break[];
  readonly ends: [number, number];
  readonly yScale: YScale;

  constructor(pieces: Curve[], breaks: Break[] = []) {
    this.pieces = pieces;
    this.breaks = breaks;
    this.ends = [pieces[0].ends[0], pieces[pieces.length - 1].ends[1]];
    this.yScale = pieces[0].yScale;
  }

  checkPoints(x: number[], most: number): void {
    const [a, b] = this.ends;
    const outside = x.findIndex((point) => point < a || point > b);
    if (outside >= 0)
      throw invalidField(
        `/x/${outside}`,
        `x = ${x[outside]} is outside the domain [${a}, ${b}], where the result says nothing about f; ` +
          "leave it out, or approximate on a wider domain",
      );
    const degree = Math.max(...this.pieces.map((piece) => piece.degree));
    if (x.length > most) throw invalidField("/x", `may have at most ${most} items at degree ${degree}; split it`);
  }

  derivative(order: number): (x: number) => number {
    const derivatives = this.pieces.map((piece) => piece.derivative(order));
    const limits = Float64Array.from([...this.breaks.map(({ x }) => x), Infinity]);
    return (x) => {
      const i = indexOf(limits, x);
      return finite(derivatives[limits[i] === x ? i + 1 : i](x), "a value");
    };
  }

  cost(order: number): number {
    return Math.max(...this.pieces.map((piece) => piece.cost(order)));
  }

  integral(): number {
    return this.pieces.map((piece) => piece.integral()).reduce((sum, part) => sum + part);
  }
}
