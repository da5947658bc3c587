import type { Outline } from "./outline.ts";
import { pinpoint } from "./pinpoint.ts";
import { solve } from "./solve.ts";

export interface Turn {
  t: number;
  kind: "minimum" | "maximum";
}

/** The local extrema inside the interval, in rising order. A wiggle no larger than rounding is not one. */
export function findTurns(outline: Outline): Turn[] {
  const { p, values } = outline;
  const turns: Turn[] = [];
  /** 1 while p rises and -1 while it falls; 0 until it has left its first value. */
  let direction = 0;
  let furthest = 0;
  for (let i = 1; i < values.length; i++) {
    const change = values[i] - values[furthest];
    if (change * direction > 0) furthest = i;
    else if (Math.abs(change) > 2 * p.rounding) {
      if (direction !== 0) turns.push(turnAt(outline, furthest, direction));
      direction = Math.sign(change);
      furthest = i;
    }
  }
  return turns;
}

/** A turn is a multiple root at its own level, and is placed as one. */
function turnAt({ p, knots, values }: Outline, knot: number, direction: number): Turn {
  const shoulder = values[knot] - direction * p.rounding;
  const edge = (step: number): number => {
    let i = knot + step;
    while ((values[i] - shoulder) * direction > 0) i += step;
    return solve(p.at, shoulder, knots[i - step], knots[i]);
  };
  return { t: pinpoint(p, values[knot], [edge(-1), edge(1)]), kind: direction > 0 ? "maximum" : "minimum" };
}
