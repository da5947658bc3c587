import type { Term } from "../../math/chebyshev/tensor.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import { normalEquations, type Scattered } from "./posterior.ts";
import type { Prior } from "./prior.ts";
import { type Tuned, tunePrior } from "./tune-prior.ts";
import { warped } from "./warps.ts";

const PINCHES = [0, 0.7, 1.2, 1.8, 2.6, 3.6];
/** In nats, for each step away from no warp at all. A warp lengthens the final series. */
const PRICE = 1.5;
const UPDATES_PER_TRIAL = 3;

type Warped = Tuned & { pinches: number[] };

/** A greedy search for the warps with the most evidence, in at most so many trials. Each has its prior tuned again. */
export function tuneWarps(
  start: number[],
  prior: Prior,
  terms: readonly Term[],
  data: Scattered,
  trials: number,
): Warped {
  const rate = (pinches: number[], from: Prior): Warped => {
    const equations = normalEquations(terms, { ...data, points: warped(pinches, data.points) });
    const tuned = tunePrior(from, terms, equations, UPDATES_PER_TRIAL);
    const steps = pinches.reduce((total, pinch) => total + PINCHES.indexOf(pinch), 0);
    return { ...tuned, pinches, score: tuned.score - PRICE * steps };
  };
  let best = rate(start, prior);
  let left = trials;
  const follow = (variables: number[], step: -1 | 1): boolean => {
    const before = best;
    for (; left > 0; left--) {
      const next = best.pinches.map((pinch, j) =>
        variables.includes(j) ? PINCHES[clamp(PINCHES.indexOf(pinch) + step, 0, PINCHES.length - 1)] : pinch,
      );
      if (next.every((pinch, j) => pinch === best.pinches[j])) break;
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
  const { mean } = best.posterior;
  const variances = best.posterior.variances();
  const curved = [...start.keys()].filter((j) =>
    terms.some((term, k) => term[j] > 1 && mean[k] ** 2 > 4 * variances[k]),
  );
  if (curved.length > 1) follow(curved, 1);
  for (const j of curved) if (!follow([j], 1)) follow([j], -1);
  return best;
}
