import type { Domain } from "../../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { coefficientsToValues } from "../../../math/chebyshev/transform.ts";
import { clamp } from "../../../math/statistics/arrays.ts";
import type { Band } from "../../model.ts";

const CELLS = { least: 512, most: 2048 };
/** The curve is looked at this many times in each cell, and for each term. */
const OVERSAMPLING = 4;

/**
 * The band of all that is within `error` of a polynomial. Its points are joined by straight lines, so each is moved
 * out by as much as the curve leaves the chords beside it. Where the curve swings within a cell, that is its envelope.
 */
export function envelopeOf(coefficients: Float64Array, domain: Domain, error: number): Band {
  const terms = 2 ** Math.ceil(Math.log2(coefficients.length));
  const cells = clamp(OVERSAMPLING * terms, CELLS.least, CELLS.most);
  const stride = OVERSAMPLING * Math.max(1, terms / cells);
  const t = chebyshevPoints(cells * stride + 1);
  const p = coefficientsToValues(coefficients, t.length);
  const below = new Float64Array(cells + 2);
  const above = new Float64Array(cells + 2);
  const overChord = (k: number, from: number, to: number): number =>
    p[k] - p[from] - ((p[to] - p[from]) * (t[k] - t[from])) / (t[to] - t[from]);
  for (let k = 1; k < t.length - 1; k++) {
    const cell = Math.floor(k / stride);
    const sag = overChord(k, cell * stride, (cell + 1) * stride);
    // Between two looks the curve bends about a quarter as far as it does over three.
    const unseen = Math.abs(overChord(k, k - 1, k + 1)) / 2;
    below[cell + 1] = Math.max(below[cell + 1], unseen - sag);
    above[cell + 1] = Math.max(above[cell + 1], unseen + sag);
  }
  const x = [...chebyshevPoints(cells + 1, domain)];
  return {
    x,
    lower: x.map((_, i) => p[i * stride] - error - Math.max(below[i], below[i + 1])),
    upper: x.map((_, i) => p[i * stride] + error + Math.max(above[i], above[i + 1])),
  };
}
