import type { Envelope } from "./envelope.ts";
import type { Turn } from "./turns.ts";

/** A place where f is surely higher (a maximum) or lower than at the pivots before and after it. */
type Pivot = Turn;

/**
 * The turns of p that stand for an extremum of f. Every function within the envelope has a maximum between two places
 * where the upper edge is below the lower edge somewhere in between. Of p's maxima there, the surely highest is taken.
 */
export function certainTurns(turns: Turn[], envelope: Envelope): Set<Turn> {
  const pivots = findPivots(envelope);
  const height = ({ t, kind }: Turn): number => (kind === "maximum" ? envelope.lower.p.at(t) : -envelope.upper.p.at(t));
  const certain = new Set<Turn>();
  for (let k = 1, first = 0; k < pivots.length - 1; k++) {
    while (first < turns.length && turns[first].t <= pivots[k - 1].t) first++;
    let best: Turn | undefined;
    for (let i = first; i < turns.length && turns[i].t < pivots[k + 1].t; i++)
      if (turns[i].kind === pivots[k].kind && (!best || height(turns[i]) > height(best))) best = turns[i];
    if (best) certain.add(best);
  }
  return certain;
}

/** The longest zigzag that the envelope forces on f. */
function findPivots({ lower, upper }: Envelope): Pivot[] {
  const { knots } = lower;
  const pivots: Pivot[] = [];
  /** 1 once f has surely risen and -1 once it has surely fallen, whichever was last. */
  let direction = 0;
  let [peak, trough] = [0, 0];
  const pivotAt = (side: number): Pivot =>
    side > 0 ? { t: knots[peak], kind: "maximum" } : { t: knots[trough], kind: "minimum" };
  for (let i = 1; i < knots.length; i++) {
    if (lower.values[i] > lower.values[peak]) peak = i;
    if (upper.values[i] < upper.values[trough]) trough = i;
    const rises = direction <= 0 && lower.values[i] > upper.values[trough];
    const falls = direction >= 0 && upper.values[i] < lower.values[peak];
    if (!rises && !falls) continue;
    direction = rises ? 1 : -1;
    pivots.push(pivotAt(-direction));
    [peak, trough] = [i, i];
  }
  return direction === 0 ? [] : [...pivots, pivotAt(direction)];
}
