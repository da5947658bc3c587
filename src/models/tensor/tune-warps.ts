import type { Term } from "../../math/chebyshev/tensor.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import { normalEquations, type Scattered } from "./posterior.ts";
import type { Prior } from "./prior.ts";
import { type Tuned, tunePrior } from "./tune-prior.ts";
import { WARP_SEARCH, WARP_STRENGTHS, Z_SQUARED } from "./tuning.ts";
import { type Warp, warped } from "./warps.ts";

type Warped = Tuned & { warps: Warp[] };

/** A greedy search for the warps with the most evidence, in at most so many trials. Each has its prior tuned again. */
export function tuneWarps(
  start: Warp[],
  prior: Prior,
  terms: readonly Term[],
  data: Scattered,
  trials: number,
): Warped {
  const rate = (warps: Warp[], from: Prior): Warped => {
    const equations = normalEquations(terms, { ...data, points: warped(warps, data.points) });
    const tuned = tunePrior(from, terms, equations, WARP_SEARCH.updates);
    const steps = warps.reduce<number>(
      (total, own) => total + (typeof own === "number" ? WARP_STRENGTHS.indexOf(own) : 0),
      0,
    );
    return { ...tuned, warps, score: tuned.score - WARP_SEARCH.penalty * steps };
  };
  let best = rate(start, prior);
  let left = trials;
  const follow = (variables: number[], step: -1 | 1): boolean => {
    const before = best;
    for (; left > 0; left--) {
      const next = best.warps.map((strength, j) =>
        variables.includes(j) && typeof strength === "number"
          ? WARP_STRENGTHS[clamp(WARP_STRENGTHS.indexOf(strength) + step, 0, WARP_STRENGTHS.length - 1)]
          : strength,
      );
      if (next.every((strength, j) => strength === best.warps[j])) break;
      const trial = rate(next, best.prior);
      if (trial.score <= best.score) {
        left--;
        break;
      }
      best = trial;
    }
    return best !== before;
  };

  // Only a variable that is curved has anything to gain.
  const significant = best.posterior.significant(terms, Z_SQUARED.suggestive);
  const curved = [...start.keys()].filter((j) => significant.some((term) => term[j] > 1));
  if (curved.length > 1) follow(curved, 1);
  for (const j of curved) if (!follow([j], 1)) follow([j], -1);
  return best;
}
