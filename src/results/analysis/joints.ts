import type { Curve } from "../forms/curve.ts";
import type { Univariate } from "../forms/univariate.ts";

/** How two pieces meet. */
export interface Joint {
  x: number;
  /** The limits of p from either side. */
  left: number;
  right: number;
  /** Pieces are fitted apart, so at a kink or a cut for detail they miss each other a little though f does not jump. */
  isContinuous: boolean;
}

export function jointsOf({ pieces, breaks }: Univariate): Joint[] {
  const rounding = ({ outline: { p } }: Curve): number => p.scale * p.rounding;
  return breaks.map(({ x, kind }, i) => {
    const [left, right] = [pieces[i].onScale(1), pieces[i + 1].onScale(-1)];
    const meets = Math.abs(right - left) <= 2 * (rounding(pieces[i]) + rounding(pieces[i + 1]));
    return { x, left, right, isContinuous: meets || kind === "kink" || kind === "detail" };
  });
}
