import { maximise } from "../../../math/statistics/bfgs.ts";
import type { Evidence } from "../regression/evidence.ts";
import { kindOf, type Prior } from "../regression/model.ts";
import { dimensionOf, logPrior, moved } from "./coordinates.ts";
import { designFocus } from "./design-focus.ts";
import { neighboursOf } from "./proposals.ts";

/** A model and the log of its posterior probability, up to a constant. */
export interface Candidate {
  model: Prior;
  score: number;
}

/** Scores are in nats. Tuning ends at gains this small, and the search when a new leader gains less than `PROGRESS`. */
const TOLERANCE = 0.3;
const PROGRESS = 2;
/** How many of the starts, and of a leader's neighbours, are tuned, and for how many steps. */
const STARTS = 2;
const TRIALS = 3;
const TRIAL_STEPS = 7;
const POLISH_STEPS = 12;
/** Neighbours that are as good as the leader even untuned are followed up for this many times the work again. */
const OVERTIME = 3;
/** A model this many nats behind the leader is not tuned. One with a new part has more to gain. */
const PRUNING_MARGIN = { start: 30, neighbour: 100 };

/**
 * The best model found for each combination of parts, best first. It tunes the best `starts`, then moves to a
 * neighbour of the leader for as long as that pays, or until about `work` is done.
 */
export function searchModels(evidence: Evidence, starts: readonly Prior[], work: number): Candidate[] {
  const deadline = evidence.work + work;
  const design = designFocus(evidence.data.t);
  const rate = (model: Prior): Candidate => ({ model, score: evidence.of(model) + logPrior(model, design) });
  // With few points, a part can be bent to pass through them all.
  const isDetermined = (model: Prior): boolean => 2 * dimensionOf(model) <= evidence.data.t.length;
  const bestOfKind = new Map<string, Candidate>();
  const ranking = (): Candidate[] => best([...bestOfKind.values()]);
  const isWorthTuning = ({ score }: Candidate): boolean =>
    ranking().every((rival) => score > rival.score - PRUNING_MARGIN.start);

  const tune = ({ model: origin }: Candidate, steps: number): void => {
    // One model may take half of the work that is left, so that others get their turn.
    const stop = evidence.work + Math.max(deadline - evidence.work, work / 2) / 2;
    const at = (offset: number[]): Prior => moved(origin, offset, evidence.information);
    const goOn = (taken: number): boolean => taken < steps && evidence.work < stop;
    const { point, value } = maximise((offset) => rate(at(offset)).score, dimensionOf(origin), TOLERANCE, goOn);
    const kind = kindOf(origin);
    const rival = bestOfKind.get(kind);
    if (!rival || value > rival.score) bestOfKind.set(kind, { model: at(point), score: value });
  };

  for (const start of best(starts.map(rate), STARTS)) if (isWorthTuning(start)) tune(start, TRIAL_STEPS);
  if (design) tune(rate({ ...ranking()[0].model, warp: { foci: [design], evenness: 0 } }), POLISH_STEPS);
  for (let [leader] = ranking(); evidence.work < deadline + OVERTIME * work; [leader] = ranking()) {
    const proposals = neighboursOf(leader.model, evidence).flatMap((group) =>
      best(group.filter(isDetermined).map(rate), 1),
    );
    for (const proposal of best(proposals, TRIALS)) {
      const margin = evidence.work < deadline ? PRUNING_MARGIN.neighbour : PROGRESS;
      if (proposal.score > leader.score - margin) tune(proposal, TRIAL_STEPS);
    }
    const [next] = ranking();
    if (evidence.work < deadline || next !== leader) tune(next, POLISH_STEPS);
    if (next.score < leader.score + PROGRESS) break;
  }
  return ranking();
}

function best(candidates: Candidate[], count = candidates.length): Candidate[] {
  return candidates.sort((a, b) => b.score - a.score).slice(0, count);
}
