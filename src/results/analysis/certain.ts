import type { Section } from "./enclosure.ts";
import type { Extremum } from "./extrema.ts";
import type { Turn } from "./turns.ts";

/** Lays the pieces' t on one line, far enough apart that the two sides of a break stay two places. */
const inLine = (piece: number, t: number): number => 4 * piece + t;

/** A place where f is surely higher (a maximum) or lower than at the pivots before and after it. */
type Pivot = Turn;

/**
 * The turns of p that stand for an extremum of f. Every function within the envelope has a maximum between two places
 * where the upper edge is below the lower edge somewhere in between. Of p's maxima there, the surely highest is taken.
 */
export function certainTurns(turns: Extremum[], enclosure: Section[]): Set<Extremum> {
  const sections = new Map(enclosure.flatMap((one) => (one.piece === undefined ? [] : [[one.piece, one] as const])));
  const pivots = findPivots(
    [...sections].flatMap(([piece, { lower }]) => lower.knots.map((t) => inLine(piece, t))),
    [...sections.values()].flatMap(({ lower }) => lower.values),
    [...sections.values()].flatMap(({ upper }) => upper.values),
  );
  const places = turns.map(({ piece, t }) => inLine(piece, t));
  const height = ({ piece, t, kind }: Extremum): number => {
    const section = sections.get(piece);
    if (!section) return -Infinity;
    return kind === "maximum" ? section.lower.p.at(t) : -section.upper.p.at(t);
  };
  const certain = new Set<Extremum>();
  for (let k = 1, first = 0; k < pivots.length - 1; k++) {
    while (first < turns.length && places[first] <= pivots[k - 1].t) first++;
    let best: Extremum | undefined;
    for (let i = first; i < turns.length && places[i] < pivots[k + 1].t; i++)
      if (turns[i].kind === pivots[k].kind && (!best || height(turns[i]) > height(best))) best = turns[i];
    if (best) certain.add(best);
  }
  return certain;
}

/** The longest zigzag that the envelope forces on f. */
function findPivots(knots: number[], lower: number[], upper: number[]): Pivot[] {
  const pivots: Pivot[] = [];
  /** 1 once f has surely risen and -1 once it has surely fallen, whichever was last. */
  let direction = 0;
  let [peak, trough] = [0, 0];
  const pivotAt = (side: number): Pivot =>
    side > 0 ? { t: knots[peak], kind: "maximum" } : { t: knots[trough], kind: "minimum" };
  for (let i = 1; i < knots.length; i++) {
    if (lower[i] > lower[peak]) peak = i;
    if (upper[i] < upper[trough]) trough = i;
    const rises = direction <= 0 && lower[i] > upper[trough];
    const falls = direction >= 0 && upper[i] < lower[peak];
    if (!rises && !falls) continue;
    direction = rises ? 1 : -1;
    pivots.push(pivotAt(-direction));
    [peak, trough] = [i, i];
  }
  return direction === 0 ? [] : [...pivots, pivotAt(direction)];
}
