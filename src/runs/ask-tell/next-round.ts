import { emptyMoments } from "../../math/statistics/moments.ts";
import type { Pages } from "../../oracles/ask-tell/pages.ts";
import { openRound, type Round } from "../../oracles/ask-tell/round.ts";
import { decodeJournal } from "../../oracles/journal/entries.ts";
import { inheritedBy, replay } from "../../oracles/journal/replay.ts";
import { mapOutputs } from "../../results/several.ts";
import type { EveryEstimate, EveryResult, OneOrSeveral } from "../../results/types.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { Plan } from "../../samples/samples.ts";
import { runOnOracle } from "../run.ts";
import type { RunState } from "./run-state.ts";
import { strayWarnings } from "./told-warnings.ts";

/** The next round; or the result; or the journal fits the method no more, and ends before `nextCall`. */
export type Step =
  | { round: Round; pages: Pages; estimate?: OneOrSeveral<EveryEstimate> }
  | { result: OneOrSeveral<EveryResult> }
  | { nextCall: number };

class Unanswered extends Error {
  readonly plan: Plan;

  constructor(plan: Plan) {
    super();
    this.plan = plan;
  }
}

/** Runs the method from its start, up to the first plan that the journal does not answer. */
export async function nextRound(state: RunState): Promise<Step> {
  const { request, firstCall, journal, round } = state;
  const { entries, nextCall, samplesUsed } = decodeJournal(journal);
  let call = firstCall;
  let estimate: OneOrSeveral<EveryEstimate> | undefined;
  const onEstimate = (latest: OneOrSeveral<EveryEstimate>): void => {
    estimate = latest;
  };
  const step = await replay(entries, firstCall, async (recorded): Promise<Step> => {
    const oracle: Oracle = async (plan) => {
      if (plan.count.length === 0) return emptyMoments(0);
      const moments = recorded({ index: call, plan });
      if (!moments) throw new Unanswered(plan);
      call++;
      return moments;
    };
    oracle.recall = () => {
      const entry = entries.find(({ index }) => index === call);
      if (entry && recorded(entry)) call++;
      return entry;
    };
    try {
      const result = await runOnOracle(request, oracle, {
        inherited: [...inheritedBy(firstCall, entries)],
        onEstimate,
      });
      const strays = strayWarnings(state);
      return {
        result: mapOutputs(result, (one: EveryResult, k) => ({ ...one, warnings: [...strays[k], ...one.warnings] })),
      };
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      return { ...openRound(error.plan, { call, samplesBefore: samplesUsed, previous: round }), estimate };
    }
  });
  return step ?? { nextCall };
}
