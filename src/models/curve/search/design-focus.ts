import { sum } from "../../../math/statistics/arrays.ts";
import { applyWarp, type Focus } from "../regression/warp.ts";

const DEPTHS = [0.03, 0.1, 0.3];

/**
 * The focus on an end under which the points t are most evenly spread, if that is much more evenly than without. Whoever doubles
 * the dose from row to row expects f to be plain in its logarithm, and so few rows could not find that by themselves.
 */
export function designFocus(t: Float64Array): Focus | undefined {
  const unevenness = (foci: Focus[]): number => {
    const u = applyWarp({ foci, evenness: 0 }, t);
    return sum(u.subarray(1).map((value, i) => (value - u[i]) ** 2));
  };
  let [best, least]: [Focus | undefined, number] = [undefined, 0.8 * unevenness([])];
  for (const angle of [0, Math.PI]) {
    for (const depth of DEPTHS) {
      const focus = { angle, depth, strength: 2 };
      const uneven = unevenness([focus]);
      if (uneven < least) [best, least] = [focus, uneven];
    }
  }
  return best;
}
