import { invalidField } from "../../failure.ts";
import { toUnit } from "../../math/chebyshev/domain.ts";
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
  private readonly limits: Float64Array;

  constructor(pieces: Curve[], breaks: Break[] = []) {
    this.pieces = pieces;
    this.breaks = breaks;
    this.limits = Float64Array.from([...breaks.map(({ x }) => x), Infinity]);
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
    return (x) => finite(derivatives[this.pieceAt(x)](x), "a value");
  }

  /** p, which is y on its scale. */
  onScale(x: number): number {
    const piece = this.pieces[this.pieceAt(x)];
    return piece.onScale(toUnit(x, piece.domain));
  }

  private pieceAt(x: number): number {
    const i = indexOf(this.limits, x);
    return this.limits[i] === x ? i + 1 : i;
  }

  cost(order: number): number {
    return Math.max(...this.pieces.map((piece) => piece.cost(order)));
  }

  integral(): number {
    return this.pieces.map((piece) => piece.integral()).reduce((sum, part) => sum + part);
  }
}
