import { maximise } from "../../../math/statistics/bfgs.ts";
import type { Evidence } from "../regression/evidence.ts";
import { kindOf, type Prior } from "../regression/prior.ts";
import { SEARCH } from "../tuning.ts";
import { designFocus, dimensionOf, logHyperprior, moved } from "./coordinates.ts";
import { neighboursOf } from "./proposals.ts";

/** A prior and the log of its posterior probability, up to a constant. */
export interface Candidate {
  prior: Prior;
  score: number;
}

/**
 * The best prior found for each combination of parts, best first. It tunes the best `starts`, then moves to a
 * neighbour of the leader for as long as that pays, or until about `work` is done.
 */
export function searchPriors(evidence: Evidence, starts: readonly Prior[], work: number): Candidate[] {
  const deadline = evidence.work + work;
  const design = designFocus(evidence.data.t);
  const rate = (prior: Prior): Candidate => ({ prior, score: evidence.of(prior) + logHyperprior(prior, design) });
  // With few points, a part can be bent to pass through them all.
  const isDetermined = (prior: Prior): boolean => 2 * dimensionOf(prior) <= evidence.data.t.length;
  const bestOfKind = new Map<string, Candidate>();
  const ranking = (): Candidate[] => best([...bestOfKind.values()]);
  const isWorthTuning = ({ score }: Candidate): boolean =>
    ranking().every((rival) => score > rival.score - SEARCH.pruning.start);

  const tune = ({ prior: origin }: Candidate, steps: number): void => {
    // One prior may take half of the work that is left, so that others get their turn.
    const stop = evidence.work + Math.max(deadline - evidence.work, work / 2) / 2;
    const at = (offset: number[]): Prior => moved(origin, offset, evidence.information);
    const goOn = (taken: number): boolean => taken < steps && evidence.work < stop;
    const { point, value } = maximise((offset) => rate(at(offset)).score, dimensionOf(origin), SEARCH.tolerance, goOn);
    const kind = kindOf(origin);
    const rival = bestOfKind.get(kind);
    if (!rival || value > rival.score) bestOfKind.set(kind, { prior: at(point), score: value });
  };

  for (const start of best(starts.map(rate), SEARCH.starts)) if (isWorthTuning(start)) tune(start, SEARCH.trialSteps);
  if (design) tune(rate({ ...ranking()[0].prior, warp: { foci: [design], evenness: 0 } }), SEARCH.polishSteps);
  for (let [leader] = ranking(); evidence.work < deadline + SEARCH.overtime * work; [leader] = ranking()) {
    const proposals = neighboursOf(leader.prior, evidence).flatMap((group) =>
      best(group.filter(isDetermined).map(rate), 1),
    );
    for (const proposal of best(proposals, SEARCH.trials)) {
      const margin = evidence.work < deadline ? SEARCH.pruning.neighbour : SEARCH.progress;
      if (proposal.score > leader.score - margin) tune(proposal, SEARCH.trialSteps);
    }
    const [next] = ranking();
    if (evidence.work < deadline || next !== leader) tune(next, SEARCH.polishSteps);
    if (next.score < leader.score + SEARCH.progress) break;
  }
  return ranking();
}

function best(candidates: Candidate[], count = candidates.length): Candidate[] {
  return candidates.sort((a, b) => b.score - a.score).slice(0, count);
}
