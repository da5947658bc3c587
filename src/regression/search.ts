import { maximise } from "../statistics/nelder-mead.ts";
import { dimensionOf, logPrior, moved } from "./coordinates.ts";
import type { Evidence } from "./evidence.ts";
import type { Model } from "./model.ts";
import { withOneFeatureLess, withOneMoreFeature } from "./proposals.ts";

/** A model and the log of its posterior probability, up to a constant. */
export interface Candidate {
  model: Model;
  score: number;
}

/** A model this many nats behind the best has no say. */
const HOPELESS = 8;
const TOLERANCE = 0.3;
const TRIAL_STEPS = 6;
const POLISH_STEPS = 8;
const STARTS = 2;

/**
 * The plausible models, best first: the best found for each number of foci and bumps. It tunes the `starts`, then
 * adds features to the leader or removes them for as long as that pays, or until `work` is done.
 */
export function searchModels(evidence: Evidence, starts: readonly Model[], work: number): Candidate[] {
  const deadline = evidence.work + work;
  const rate = (model: Model): Candidate => ({ model, score: evidence.of(model) + logPrior(model) });
  const byScore = (a: Candidate, b: Candidate): number => b.score - a.score;
  const bestOfKind = new Map<string, Candidate>();
  const ranking = (): Candidate[] => [...bestOfKind.values()].sort(byScore);

  const tune = ({ model: origin }: Candidate, stepsPerAxis: number): void => {
    const dimension = dimensionOf(origin);
    const stop = evidence.work + Math.max(deadline - evidence.work, work / 8) / 2;
    let steps = stepsPerAxis * dimension;
    const at = (offset: number[]): Model => moved(origin, offset, evidence.information);
    const goOn = (): boolean => steps-- > 0 && evidence.work < stop;
    const { point, value } = maximise((offset) => rate(at(offset)).score, Array(dimension).fill(0), TOLERANCE, goOn);
    const kind = `${origin.warp.foci.length} ${origin.bumps.length}`;
    if (value > (bestOfKind.get(kind)?.score ?? Number.NEGATIVE_INFINITY))
      bestOfKind.set(kind, { model: at(point), score: value });
  };
  const tuneBestOf = (models: readonly Model[]): void => {
    if (models.length > 0 && evidence.work < deadline) tune(models.map(rate).sort(byScore)[0], TRIAL_STEPS);
  };

  for (const start of starts.map(rate).sort(byScore).slice(0, STARTS)) tune(start, TRIAL_STEPS);
  for (let leader: Candidate | undefined; evidence.work < deadline; ) {
    const [next] = ranking();
    if (leader && next.score < leader.score + 2) break;
    if (leader) tune(next, POLISH_STEPS);
    [leader] = ranking();
    for (const models of withOneMoreFeature(leader.model, evidence)) tuneBestOf(models);
    tuneBestOf(withOneFeatureLess(leader.model, evidence));
  }
  tune(ranking()[0], POLISH_STEPS);
  return ranking().filter(({ score }, k, [best]) => k < 2 || score > best.score - HOPELESS);
}
