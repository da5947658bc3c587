import type { Term } from "../../math/chebyshev/tensor.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import { normalEquations, type Scattered } from "./posterior.ts";
import type { Prior } from "./prior.ts";
import { type Tuned, tunePrior } from "./tune-prior.ts";
import { type AxisWarp, warped } from "./warps.ts";

const PINCHES = [0, 0.7, 1.2, 1.8, 2.6, 3.6];
const SKEW = { step: 0.2, most: 0.8 };
/** In nats, for each step away from no warp at all. A warp lengthens the final series. */
const PRICE = 1.5;

type Move = (warps: AxisWarp[]) => AxisWarp[];

/** A greedy search for the warps with the most evidence, in at most so many trials. Each has its prior tuned again. */
export function tuneWarps(
  start: AxisWarp[],
  prior: Prior,
  terms: readonly Term[],
  data: Scattered,
  trials: number,
): { warps: AxisWarp[]; prior: Prior } {
  const rate = (warps: AxisWarp[], from: Prior): Tuned & { warps: AxisWarp[] } => {
    const tuned = tunePrior(from, terms, normalEquations(terms, { ...data, points: warped(warps, data.points) }), 3);
    const steps = warps.reduce(
      (total, { skew, pinch }) => total + Math.abs(skew) / SKEW.step + PINCHES.indexOf(pinch),
      0,
    );
    return { ...tuned, warps, score: tuned.score - PRICE * steps };
  };
  let best = rate(start, prior);
  let left = trials;
  const follow = (move: Move): boolean => {
    const before = best;
    for (
      let next = move(best.warps);
      left > 0 && JSON.stringify(next) !== JSON.stringify(best.warps);
      next = move(best.warps)
    ) {
      left--;
      const trial = rate(next, best.prior);
      if (trial.score <= best.score) break;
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
  const change =
    (variables: number[], how: (own: AxisWarp) => AxisWarp): Move =>
    (warps) =>
      warps.map((own, j) => (variables.includes(j) ? how(own) : own));
  if (curved.length > 1) follow(change(curved, pinched(1)));
  for (const step of [skewed, pinched])
    for (const j of curved) follow(change([j], step(1))) || follow(change([j], step(-1)));
  return best;
}

function pinched(steps: number): (own: AxisWarp) => AxisWarp {
  return (own) => ({ ...own, pinch: PINCHES[clamp(PINCHES.indexOf(own.pinch) + steps, 0, PINCHES.length - 1)] });
}

function skewed(steps: number): (own: AxisWarp) => AxisWarp {
  return (own) => ({
    ...own,
    skew: clamp((Math.round(own.skew / SKEW.step) + steps) * SKEW.step, -SKEW.most, SKEW.most),
  });
}
