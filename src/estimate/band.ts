import type { Domain } from "../math/chebyshev/domain.ts";
import { fromUnit } from "../math/chebyshev/domain.ts";
import { evaluatorOf } from "../math/chebyshev/evaluator.ts";

/** f lies between `lower` and `upper` at every x at once. The x are close enough to join by straight lines. */
export interface Band {
  x: number[];
  lower: number[];
  upper: number[];
}

/** How far f may lie below and above p, at the rising points t from -1 to 1. They vary smoothly in between. */
export interface Margins {
  t: Float64Array;
  below: Float64Array;
  above: Float64Array;
}

const MAX_POINTS = 4097;
/** A straight line may leave p by this share of the margin. */
const SAG = 0.03;

/** The band that lies so far around p. Points are added where p curves; once they run out, the band widens instead. */
export function tabulateBand(coefficients: Float64Array, domain: Domain, given: Margins): Band {
  const p = evaluatorOf(coefficients);
  let points = Array.from(given.t, (t, k) => ({ t, y: p(t), below: given.below[k], above: given.above[k] }));
  for (;;) {
    const middles = points.slice(1).map((right, k) => {
      const left = points[k];
      const t = (left.t + right.t) / 2;
      const [below, above] = [(left.below + right.below) / 2, (left.above + right.above) / 2];
      // Two probes, since at an inflection the middle lies on the line.
      const sagAt = (share: number): number =>
        Math.abs(p(left.t + share * (right.t - left.t)) - (left.y + share * (right.y - left.y)));
      const sag = 1.2 * Math.max(sagAt(1 / 3), sagAt(2 / 3));
      return { t, below, above, sag: sag > (SAG * (below + above)) / 2 ? sag : 0 };
    });
    const needed = middles.filter(({ sag }) => sag > 0).map((middle) => ({ ...middle, y: p(middle.t) }));
    if (needed.length > 0 && points.length + needed.length <= MAX_POINTS) {
      points = [...points, ...needed].sort((a, b) => a.t - b.t);
      continue;
    }
    const band: Band = { x: [], lower: [], upper: [] };
    for (const [k, { t, y, below, above }] of points.entries()) {
      const [x, sag] = [fromUnit(t, domain), Math.max(middles[k - 1]?.sag ?? 0, middles[k]?.sag ?? 0)];
      if (x === band.x.at(-1)) continue;
      band.x.push(x);
      band.lower.push(y - below - sag);
      band.upper.push(y + above + sag);
    }
    return band;
  }
}
