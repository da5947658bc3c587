import type { Evidence, RealFunction } from "../regression/evidence.ts";
import { type Feature, type Place, placeOf } from "../regression/features.ts";
import { kindOf, type Prior, withoutFeature } from "../regression/prior.ts";
import { AVERAGING } from "../tuning.ts";
import type { Candidate } from "./search.ts";

/** The posterior means of the candidates, best first, averaged by their probability. */
export function averageOf(candidates: readonly Candidate[], evidence: Evidence): RealFunction {
  const members = plausible(candidates).map(({ prior, odds }) => ({ curve: evidence.posteriorMean(prior), odds }));
  const total = members.reduce((all, { odds }) => all + odds, 0);
  return (t) => {
    const average = new Float64Array(t.length);
    for (const { curve, odds } of members) {
      const values = curve(t);
      for (let i = 0; i < t.length; i++) average[i] += (odds / total) * values[i];
    }
    return average;
  };
}

/** At each t, the largest posterior variance among the averaged priors. */
export function largestVariance(candidates: readonly Candidate[], evidence: Evidence, t: Float64Array): Float64Array {
  return plausible(candidates)
    .map(({ prior }) => evidence.posteriorVariance(prior, t))
    .reduce((most, variance) => most.map((value, i) => Math.max(value, variance[i])));
}

function plausible(candidates: readonly Candidate[]): { prior: Prior; odds: number }[] {
  return candidates
    .map(({ prior, score }) => ({ prior, odds: Math.exp(score - candidates[0].score) }))
    .filter(({ odds }) => odds > AVERAGING.leastOdds);
}

/** The features of close rivals that lie apart from the leader's own and from each other. */
export function rivalFeaturesOf([leader, ...rivals]: readonly Candidate[], evidence: Evidence): Feature[] {
  const known: Place[] = [...leader.prior.features, ...leader.prior.warp.foci.map(placeOf)];
  const rivalFeatures: Feature[] = [];
  for (const { prior } of rivals.filter(({ score }) => score > leader.score - AVERAGING.rivalMargin)) {
    for (const [k, feature] of prior.features.entries()) {
      const isNear = ({ centre }: Place): boolean => Math.abs(centre - feature.centre) < 2 * feature.width;
      if ([...known, ...rivalFeatures].some(isNear)) continue;
      const without = withoutFeature(prior, k);
      // The rival's other parameters were tuned with the feature in place, so the leader is the fairer baseline if it has the
      // same parts.
      const plainer = kindOf(without) === kindOf(leader.prior) ? leader.prior : without;
      if (evidence.of(prior) - evidence.of(plainer) > AVERAGING.leastGain) rivalFeatures.push(feature);
    }
  }
  return rivalFeatures;
}

/** The places of the leader's kinks on which its rivals agree. */
export function agreedKinks(candidates: readonly Candidate[]): number[] {
  const [own, ...rivals] = candidates
    .filter(({ score }) => score > candidates[0].score - AVERAGING.kink.margin)
    .map(({ prior }) => prior.features.filter(({ kind }) => kind === "kink").map(({ centre }) => centre));
  return own.filter((centre) =>
    rivals.every((kinks) => kinks.some((other) => Math.abs(other - centre) < AVERAGING.kink.distance)),
  );
}
