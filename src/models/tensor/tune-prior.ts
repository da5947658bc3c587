import type { Term } from "../../math/chebyshev/tensor.ts";
import { factorise, solveLower, solveUpper } from "../../math/linear/cholesky.ts";
import { tabulate } from "../../math/statistics/arrays.ts";
import { type NormalEquations, Posterior } from "./posterior.ts";
import { hyperprior, logHyperprior, logVariance, type Prior, precisionOf, priorVariance } from "./prior.ts";
import { ASCENT } from "./tuning.ts";

export interface Tuned {
  prior: Prior;
  posterior: Posterior;
  /** The log of its posterior probability, up to a constant. */
  score: number;
}

/**
 * Maximises the marginal likelihood. With its own prior removed, coefficient k has an estimate mₖ of variance vₖ (Tipping
 * and Faul, 2003). The terms are nearly orthogonal, so each update takes the mₖ as independent N(0, λₖ + vₖ).
 */
export function tunePrior(
  start: Prior,
  terms: readonly Term[],
  equations: NormalEquations,
  updates = ASCENT.updates,
): Tuned {
  const rate = (prior: Prior): Tuned => {
    const variances = Float64Array.from(terms, (term) => priorVariance(prior, term));
    const posterior = new Posterior(equations, variances);
    return { prior, posterior, score: posterior.evidence + logHyperprior(prior) };
  };
  let best = rate(start);
  for (let update = 0; update < updates; update++) {
    const proposal = fitToEstimates(best.prior, terms, unshrunkEstimates(best.posterior));
    let next = rate(proposal);
    // Terms that the nodes cannot tell apart all move at once, and overshoot.
    if (next.score < best.score) next = rate(proposal.map((value, index) => (value + best.prior[index]) / 2));
    const gain = next.score - best.score;
    if (gain > 0) best = next;
    if (!(gain > ASCENT.tolerance)) break;
  }
  return best;
}

/** mₖ² and vₖ. */
interface Estimates {
  square: Float64Array;
  variance: Float64Array;
}

function unshrunkEstimates(posterior: Posterior): Estimates {
  const { mean, prior } = posterior;
  const own = posterior.variances();
  const learnt = own.map((variance, k) => Math.max(1e-9, 1 - variance / prior[k]));
  return {
    square: mean.map((value, k) => (value / learnt[k]) ** 2),
    variance: own.map((variance, k) => variance / learnt[k]),
  };
}

/** Fisher scoring, with each step halved until it gains. */
function fitToEstimates(start: Prior, terms: readonly Term[], estimates: Estimates): Prior {
  const scoreOf = (prior: Prior): number =>
    terms.reduce((total, term, k) => {
      const variance = priorVariance(prior, term) + estimates.variance[k];
      return total - (Math.log(variance) + estimates.square[k] / variance) / 2;
    }, logHyperprior(prior));
  let [prior, score] = [start, scoreOf(start)];
  for (let step = 0, gain = Infinity; step < ASCENT.steps && gain > ASCENT.tolerance / 3; step++) {
    const direction = scoringDirection(prior, terms, estimates);
    const longest = direction.reduce((most, value) => Math.max(most, Math.abs(value)), ASCENT.longestStep);
    gain = 0;
    for (let length = ASCENT.longestStep / longest, tries = 0; tries < 5 && gain <= 0; length /= 2, tries++) {
      const trial = prior.map((value, index) => value + length * direction[index]);
      gain = scoreOf(trial) - score;
      if (gain > 0) [prior, score] = [trial, score + gain];
    }
  }
  return prior;
}

function scoringDirection(prior: Prior, terms: readonly Term[], { square, variance }: Estimates): Float64Array {
  // The slopes of each term's ln λ, as a sparse matrix whose columns are the parameters that some term depends on.
  const placeOf = new Int32Array(prior.length).fill(-1);
  const [indices, places, slopes, starts]: number[][] = [[], [], [], [0]];
  const note = (index: number, slope: number): void => {
    if (placeOf[index] < 0) placeOf[index] = indices.push(index) - 1;
    places.push(placeOf[index]);
    slopes.push(slope);
  };
  for (const term of terms) {
    logVariance(prior, term, note);
    starts.push(places.length);
  }
  const size = indices.length;
  const precision = tabulate(size, (place) => precisionOf(indices[place], prior[indices[place]]));
  const gradient = precision.map((weight, place) => weight * (hyperprior(indices[place])[0] - prior[indices[place]]));
  const information = { entries: new Float64Array(size * size), size };
  for (const [k, term] of terms.entries()) {
    const own = priorVariance(prior, term);
    const share = own / (own + variance[k]);
    const pull = (share * (square[k] / (own + variance[k]) - 1)) / 2;
    // Adding curvature where mₖ² ≫ λₖ + vₖ damps a step that would overshoot.
    const weight = (share * share) / 2 + Math.max(0, pull) / 2;
    for (let p = starts[k]; p < starts[k + 1]; p++) {
      gradient[places[p]] += pull * slopes[p];
      for (let q = starts[k]; q < starts[k + 1]; q++)
        if (places[q] <= places[p]) information.entries[places[p] * size + places[q]] += weight * slopes[p] * slopes[q];
    }
  }
  factorise(information, precision);
  const step = solveUpper(information, solveLower(information, gradient));
  const direction = new Float64Array(prior.length);
  for (const [place, index] of indices.entries()) direction[index] = step[place];
  return direction;
}
