import { type Piecewise, pieceAt } from "../../../models/curve/pieces/estimate-pieces.ts";
import type { Field } from "../../../models/field.ts";
import { breaksOf } from "../../../models/curve/pieces/join-pieces.ts";
import type { SearchInput } from "../../goals/aim.ts";
import { Space } from "../../../space/space.ts";
import type { Options } from "../../options.ts";
import type { Lattice } from "./grids.ts";

/** An answer in one variable keeps out of a jump's interval, where it might be on either side. */
export function searchInputOf(
  field: Field,
  piecewise: Piecewise,
  lattice: Lattice,
  { confidence }: Options,
): SearchInput {
  const { pieces } = piecewise;
  const lattices = pieces.map((piece) => lattice.within(piece));
  return {
    field,
    space: new Space([lattice.domain], ([x]) => [lattices[pieceAt(pieces, x)].snap(x)]),
    breaks: breaksOf(piecewise, 1 - confidence).map(({ interval }) => interval),
  };
}
