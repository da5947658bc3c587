import type { Points } from "../chebyshev/tensor.ts";

/** The one of `among` that is nearest to point i of `points`, leaving out `except`. */
export function nearest(among: Points, points: Points, i: number, except = -1): number {
  let [best, least] = [0, Infinity];
  for (let k = 0; k < among[0].length; k++) {
    let distance = 0;
    for (let j = 0; j < among.length; j++) distance += (among[j][k] - points[j][i]) * (among[j][k] - points[j][i]);
    if (distance < least && k !== except) {
      best = k;
      least = distance;
    }
  }
  return best;
}
