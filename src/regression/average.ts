import { Random } from "../statistics/random.ts";
import { dimensionOf, logPrior, moved } from "./coordinates.ts";
import type { Curve, Evidence } from "./evidence.ts";
import type { Model } from "./model.ts";
import type { Candidate } from "./search.ts";

/** Scores are divided by this: each comes from a short search, so small differences mean little. */
const TEMPERATURE = 1;
const DRAWS = 0;

/** The candidates' posterior means, averaged by their probability. */
export function averageOf(candidates: readonly Candidate[], evidence: Evidence, effort: number): Curve {
  let voters = candidates
    .map(({ model, score }) => ({ model, weight: Math.exp((score - candidates[0].score) / TEMPERATURE) }))
    .filter(({ weight }) => weight > 0.02);
  const total = voters.reduce((all, { weight }) => all + weight, 0);
  if (DRAWS > 0 && effort >= 1) {
    voters = voters.flatMap(({ model, weight }) => {
      const models = wander(model, evidence, Math.ceil((DRAWS * weight) / total));
      return models.map((each) => ({ model: each, weight: weight / models.length }));
    });
  }
  const curves = voters.map(({ model }) => evidence.posteriorMean(model));
  return (t) => {
    const average = new Float64Array(t.length);
    for (const [k, curve] of curves.entries()) {
      const values = curve(t);
      for (let i = 0; i < t.length; i++) average[i] += (voters[k].weight / total) * values[i];
    }
    return average;
  };
}

/** Models near `origin` that are about as probable: one from each sweep of a Metropolis walk along the axes. */
function wander(origin: Model, evidence: Evidence, sweeps: number): Model[] {
  const random = new Random(0);
  const at = (offset: number[]): Model => moved(origin, offset, evidence.information);
  const scoreOf = (model: Model): number => evidence.of(model) + logPrior(model);
  const strides: number[] = Array(dimensionOf(origin)).fill(1);
  let offset = strides.map(() => 0);
  let score = scoreOf(origin);
  return Array.from({ length: sweeps }, () => {
    for (const [axis, stride] of strides.entries()) {
      const proposal = offset.with(axis, offset[axis] + stride * random.normal());
      const proposalScore = scoreOf(at(proposal));
      const accepted = Math.log(random.uniform()) < proposalScore - score;
      if (accepted) [offset, score] = [proposal, proposalScore];
      strides[axis] *= accepted ? 1.3 : 0.75;
    }
    return at(offset);
  });
}
