import { basisAt, type Term } from "../../math/chebyshev/tensor.ts";
import { sum } from "../../math/statistics/arrays.ts";
import type { ChoiceCounts } from "../../space/choices.ts";
import type { Scattered } from "./posterior.ts";
import { logVariance, looseVariance, type Prior } from "./prior.ts";
import { SCREENING, Z_SQUARED } from "./tuning.ts";

/** The variance of a coefficient if its term were orthogonal to all others: Tₖ² averages 1/2. */
export function coefficientNoise(term: Term, information: number): number {
  return term.reduce((variance, degree) => (degree > 0 ? 2 * variance : variance), 1 / information);
}

/** A hyperbolic cross of about `most` terms: high degrees in one variable, and low ones in several. */
export function firstTerms(most: number, maxDegrees: readonly number[], choices: ChoiceCounts = []): Term[] {
  const cost = (term: Term): number =>
    term.reduce((product, degree, j) => product * (1 + (choices[j] ? Math.sign(degree) : degree) / 2), 1);
  const hasRoom = (_: number, taken: number): boolean => taken < most;
  return bestFirst(maxDegrees, (term) => -cost(term), hasRoom);
}

/** At most `most` terms, by falling ratio of their loose prior variance to their noise. */
export function termsUnder(prior: Prior, information: number, most: number, maxDegrees: readonly number[]): Term[] {
  const signalToNoise = (term: Term): number => looseVariance(prior, term) / coefficientNoise(term, information);
  // Degree effects are not monotone, so the enumeration leaves them out and runs past the cut-off.
  const trend = (term: Term): number => {
    const { level, decay } = logVariance(prior, term);
    return level + SCREENING.decay * decay - Math.log(coefficientNoise(term, information));
  };
  const goOn = (score: number, taken: number): boolean =>
    score > SCREENING.leastLogRatio && taken < SCREENING.surplus * most;
  return bestFirst(maxDegrees, trend, goOn)
    .map((term) => ({ term, signalToNoise: signalToNoise(term) }))
    .filter(({ term, signalToNoise }) => signalToNoise > SCREENING.leastRatio || sum(Float64Array.from(term)) <= 1)
    .sort((a, b) => b.signalToNoise - a.signalToNoise)
    .slice(0, most)
    .map(({ term }) => term);
}

/** Terms by falling score, which within each set of variables must fall as the degrees rise. */
function bestFirst(
  maxDegrees: readonly number[],
  scoreOf: (term: Term) => number,
  goOn: (score: number, taken: number) => boolean,
): Term[] {
  const open: { term: Term; score: number; raised: number }[] = [];
  const sets = new Set<string>();
  // A set may score above its parts, so all pairs are open from the start. A larger set opens once a part of it is taken.
  const openSets = (parts: readonly Term[]): Term[] => {
    const larger = parts.flatMap((part) => [
      part,
      ...part.flatMap((_, j) => (maxDegrees[j] > 0 ? [part.with(j, 1)] : [])),
    ]);
    const fresh = larger.filter((term) => !sets.has(term.join("")) && sets.add(term.join("")));
    open.push(...fresh.map((term) => ({ term, score: scoreOf(term), raised: 0 })));
    return fresh;
  };
  openSets(openSets([maxDegrees.map(() => 0)]));
  const terms: Term[] = [];
  while (open.length > 0) {
    let best = 0;
    for (let k = 1; k < open.length; k++) if (open[k].score > open[best].score) best = k;
    const [{ term, score, raised }] = open.splice(best, 1);
    if (terms.length > 0 && !goOn(score, terms.length)) break;
    terms.push(term);
    if (term.every((degree) => degree <= 1)) openSets([term]);
    // Degrees are raised in the variables' order, so that each term is reached once.
    for (let j = raised; j < term.length; j++) {
      if (term[j] === 0 || term[j] >= maxDegrees[j]) continue;
      const next = term.with(j, term[j] + 1);
      open.push({ term: next, score: scoreOf(next), raised: j });
    }
  }
  return terms;
}

/** The candidates whose weighted projection on the residuals `y` is significant. */
export function termsInResiduals(candidates: readonly Term[], { points, y, variance }: Scattered): Term[] {
  const { entries, length } = basisAt(candidates, points);
  return candidates.filter((_, row) => {
    let [along, norm] = [0, 0];
    for (let i = 0; i < length; i++) {
      const weighted = entries[row * length + i] / variance[i];
      along += weighted * y[i];
      norm += weighted * entries[row * length + i];
    }
    return along * along > Z_SQUARED.inResiduals * norm;
  });
}
