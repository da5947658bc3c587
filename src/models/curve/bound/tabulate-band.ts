import { type Domain, fromUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import type { Band } from "../../model.ts";

/** How far f may lie below and above p, at each of some points. */
export interface Margins {
  below: Float64Array;
  above: Float64Array;
}

const MAX_POINTS = 4097;
/** A straight line may leave p by this share of the margin. */
const SAG = 0.1;

interface Point {
  t: number;
  y: number;
  below: number;
  above: number;
  /** How far p may leave the straight lines to the neighbouring points, where no more points can be added. */
  sag: number;
}

/** The band with these margins at rising points from -1 to 1. Points are added where p curves; once they run out, the band widens instead. */
export function tabulateBand(coefficients: Float64Array, domain: Domain, at: Float64Array, given: Margins): Band {
  const p = evaluatorOf(coefficients);
  const pointAt = (t: number, below: number, above: number): Point => ({ t, y: p(t), below, above, sag: 0 });
  const points = Array.from(at, (t, k) => pointAt(t, given.below[k], given.above[k]));
  const sagOf = ([left, right]: Point[]): number => {
    // Two probes, since at an inflection the middle lies on the line.
    const at = (share: number): number => p(left.t + share * (right.t - left.t)) - left.y - share * (right.y - left.y);
    return 1.2 * Math.max(Math.abs(at(1 / 3)), Math.abs(at(2 / 3)));
  };

  let lines = points.slice(1).map((right, k) => [points[k], right]);
  for (;;) {
    lines = lines.filter((line) => sagOf(line) > (SAG * (line[0].below + line[0].above)) / 2);
    if (lines.length === 0 || points.length + lines.length > MAX_POINTS) break;
    lines = lines.flatMap(([left, right]) => {
      const middle = pointAt((left.t + right.t) / 2, (left.below + right.below) / 2, (left.above + right.above) / 2);
      points.push(middle);
      return [
        [left, middle],
        [middle, right],
      ];
    });
  }
  for (const line of lines) for (const end of line) end.sag = Math.max(end.sag, sagOf(line));

  const band: Band = { x: [], lower: [], upper: [] };
  for (const { t, y, below, above, sag } of points.sort((a, b) => a.t - b.t)) {
    const x = fromUnit(t, domain);
    if (x === band.x.at(-1)) continue;
    band.x.push(x);
    band.lower.push(y - below - sag);
    band.upper.push(y + above + sag);
  }
  return band;
}
