import type { Band } from "../models/curve/bound/tabulate-band.ts";
import type { Split } from "../space/breaks.ts";
import type { Piecewise } from "../models/curve/pieces/estimate-pieces.ts";
import { breaksOf } from "../models/curve/pieces/join-pieces.ts";
import { endsOf } from "../math/chebyshev/domain.ts";
import { LINKS, type YScale } from "../math/link.ts";
import type { AnyForm } from "./types.ts";

/** A result has pieces only if its request has `split`. */
export function formOf(piecewise: Piecewise, split: Split | undefined, chance: number): AnyForm {
  const pieces = piecewise.pieces.map(({ domain, estimation: { coefficients } }) => ({
    domain: endsOf(domain),
    coefficients: [...coefficients],
    degree: coefficients.length - 1,
  }));
  const [{ coefficients, degree }] = pieces;
  return split ? { pieces, breaks: breaksOf(piecewise, chance) } : { coefficients, degree };
}

/** A band on the scale of the fit, in the user's own y. */
export function bandInY({ x, lower, upper }: Band, yScale: YScale = "linear"): Band {
  const { fromScale } = LINKS[yScale];
  return { x, lower: lower.map(fromScale), upper: upper.map(fromScale) };
}
