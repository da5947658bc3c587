import type { Curve, Evidence } from "../regression/evidence.ts";
import { type Feature, type Place, placeOf } from "../regression/features.ts";
import { kindOf, type Prior, withoutFeature } from "../regression/model.ts";
import type { Candidate } from "./search.ts";

/** A model with lower odds than this against the leader has no say. */
const LEAST_ODDS = 0.02;
/** A model this many nats behind is still worth samples, and room in the bound. */
const RIVAL_MARGIN = 5;
/** A rival may be close only because its extra feature does nothing. Its feature must add this much evidence. */
const LEAST_GAIN = 3;

/** The posterior means of the candidates, best first, averaged by their probability. */
export function averageOf(candidates: readonly Candidate[], evidence: Evidence): Curve {
  const members = plausible(candidates).map(({ model, odds }) => ({ curve: evidence.posteriorMean(model), odds }));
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

/** At each t, the largest posterior variance under any model that has a say. */
export function largestVariance(candidates: readonly Candidate[], evidence: Evidence, t: Float64Array): Float64Array {
  return plausible(candidates)
    .map(({ model }) => evidence.posteriorVariance(model, t))
    .reduce((most, variance) => most.map((value, i) => Math.max(value, variance[i])));
}

function plausible(candidates: readonly Candidate[]): { model: Prior; odds: number }[] {
  return candidates
    .map(({ model, score }) => ({ model, odds: Math.exp(score - candidates[0].score) }))
    .filter(({ odds }) => odds > LEAST_ODDS);
}

/** The features of close rivals that lie apart from the leader's own and from each other. */
export function rivalFeaturesOf([leader, ...rivals]: readonly Candidate[], evidence: Evidence): Feature[] {
  const known: Place[] = [...leader.model.features, ...leader.model.warp.foci.map(placeOf)];
  const rivalFeatures: Feature[] = [];
  for (const { model } of rivals.filter(({ score }) => score > leader.score - RIVAL_MARGIN)) {
    for (const [k, feature] of model.features.entries()) {
      const isNear = ({ centre }: Place): boolean => Math.abs(centre - feature.centre) < 2 * feature.width;
      if ([...known, ...rivalFeatures].some(isNear)) continue;
      const without = withoutFeature(model, k);
      // The rest of a rival was tuned around its feature, so a leader of that kind shows better what can be had without it.
      const plainer = kindOf(without) === kindOf(leader.model) ? leader.model : without;
      if (evidence.of(model) - evidence.of(plainer) > LEAST_GAIN) rivalFeatures.push(feature);
    }
  }
  return rivalFeatures;
}

/** A smooth peak can pass for a kink, so every model this few nats behind must have it too, within this distance. */
const KINK = { margin: 4, distance: 0.05 };

/** The places of the leader's kinks on which its rivals agree. */
export function agreedKinks(candidates: readonly Candidate[]): number[] {
  const [own, ...rivals] = candidates
    .filter(({ score }) => score > candidates[0].score - KINK.margin)
    .map(({ model }) => model.features.filter(({ kind }) => kind === "kink").map(({ centre }) => centre));
  return own.filter((centre) =>
    rivals.every((kinks) => kinks.some((other) => Math.abs(other - centre) < KINK.distance)),
  );
}
