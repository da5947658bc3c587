import { fromUnit } from "../../math/chebyshev/domain.ts";
import { LINKS, type Link } from "../../math/link.ts";
import { indexOf } from "../../math/statistics/arrays.ts";
import type { Band } from "../../models/model.ts";
import type { Univariate } from "../forms/univariate.ts";
import { type Envelope, envelopeOf } from "./envelope.ts";
import type { Graph, Stretch } from "./stretches.ts";

/** Stands for an edge that says nothing. Unlike infinity, it can be interpolated. */
const FAR = 1e300;

/** What is known of f on a stretch of x, on the result's scale. */
export interface Section extends Envelope {
  toX(t: number): number;
  /** The piece whose t it uses. A jump's interval has none. */
  piece?: number;
}

/** All that `band` and `errorBound` say of f, in rising x; nothing if there is neither. */
export function enclosureOf(form: Univariate, band?: Band, errorBound?: number): Section[] | undefined {
  if (!band && errorBound === undefined) return undefined;
  const { pieces, breaks } = form;
  const bandOver = band && slicer(onScale(band, LINKS[form.yScale]));
  const gaps = breaks.map(({ x, kind, interval: [from, to] }, i): Stretch => {
    return kind === "jump" ? [Math.max(from, pieces[i].ends[0]), Math.min(to, pieces[i + 1].ends[1])] : [x, x];
  });

  const outsideJumps = (piece: number): Section[] => {
    const { domain } = pieces[piece];
    const span: Stretch = [gaps[piece - 1]?.[1] ?? domain[0], gaps[piece]?.[0] ?? domain[1]];
    if (span[0] >= span[1]) return [];
    const envelope = envelopeOf(pieces[piece], span, bandOver?.(span), errorBound);
    const { knots } = envelope.lower;
    const toX = (t: number): number => (t === knots[0] ? span[0] : t === knots.at(-1) ? span[1] : fromUnit(t, domain));
    return [{ ...envelope, toX, piece }];
  };

  // In a jump's interval f may be on either side, or on its way between them. `errorBound` does not narrow a band here.
  const acrossJump = (i: number): Section => {
    const [from, to] = gaps[i];
    const halves: Stretch[] = [
      [from, breaks[i].x],
      [breaks[i].x, to],
    ];
    const sides = halves.map((half, k) =>
      envelopeOf(pieces[i + k], half, bandOver?.(half), band ? undefined : errorBound),
    );
    return {
      lower: constant(sides.flatMap(({ lower }) => lower.values).reduce((a, b) => Math.min(a, b))),
      upper: constant(sides.flatMap(({ upper }) => upper.values).reduce((a, b) => Math.max(a, b))),
      toX: (t) => fromUnit(t, [from, to]),
    };
  };

  return pieces.flatMap((_, i) => [...outsideJumps(i), ...(breaks[i]?.kind === "jump" ? [acrossJump(i)] : [])]);
}

function constant(value: number): Graph {
  return { p: { at: () => value }, knots: [-1, 1], values: [value, value] };
}

/** An edge that was rounded to the end of the link's range has lost its value. */
function onScale({ x, lower, upper }: Band, { range: [low, high], toScale }: Link): Band {
  const edge = (values: number[], side: number): number[] =>
    values.map((y) => (low < y && y < high ? toScale(y) : side * FAR));
  return { x, lower: edge(lower, -1), upper: edge(upper, 1) };
}

/** The fewest points of a band that cover a stretch. Of those that repeat an x at its ends, the innermost. */
function slicer({ x, lower, upper }: Band): (over: Stretch) => Band {
  const places = Float64Array.from(x);
  return ([from, to]) => {
    const last = indexOf(places, to);
    let first = indexOf(places, from);
    if (x[first] > from) first--;
    while (first < last && x[first + 1] === from) first++;
    return { x: x.slice(first, last + 1), lower: lower.slice(first, last + 1), upper: upper.slice(first, last + 1) };
  };
}
