import { emptyMoments } from "../../math/statistics/moments.ts";
import type { Pages } from "../../oracles/ask-tell/pages.ts";
import { openRound, type Round, toldAnswer } from "../../oracles/ask-tell/round.ts";
import { decodeJournal, encodeEntry } from "../../oracles/journal/entries.ts";
import { inheritedBy, replay } from "../../oracles/journal/replay.ts";
import type { JournalWrite } from "../../oracles/journal/writer.ts";
import type { EveryEstimate, EveryResult } from "../../results/types.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { Plan } from "../../samples/samples.ts";
import type { Resolved } from "../request/request.ts";
import { runOnOracle } from "../run.ts";

/** All that is kept of a run whose caller takes the samples. Nothing of its method lives between rounds. */
export interface RunState {
  request: Resolved;
  /** Entries of the journal below this index are inherited, and the rest are replayed. */
  firstCall: number;
  journal: Uint8Array;
  round?: Round;
  /** At least those of `round`. */
  pages: Pages;
}

/** The next round; or the result; or the journal fits the method no more, and ends before `nextCall`. */
export type Step =
  { round: Round; pages: Pages; estimate?: EveryEstimate } | { result: EveryResult } | { nextCall: number };

class Unanswered extends Error {
  readonly plan: Plan;

  constructor(plan: Plan) {
    super();
    this.plan = plan;
  }
}

/** The journal with the told samples of the latest round, and the write that adds them if it lacked them. */
export function withToldSamples({ request, journal, round, pages }: RunState): {
  journal: Uint8Array;
  write?: JournalWrite;
} {
  const { intactBytes, nextCall, samplesUsed } = decodeJournal(journal);
  if (!round?.told || round.call < nextCall) return { journal };
  const bytes = encodeEntry({ index: round.call, ...toldAnswer(round, pages, request.missing) });
  return {
    journal: new Uint8Array(Buffer.concat([journal.subarray(0, intactBytes), bytes])),
    write: { offset: intactBytes, bytes, samplesUsed: samplesUsed + round.told },
  };
}

/** Runs the method from its start, up to the first plan that the journal does not answer. */
export async function nextRound({ request, firstCall, journal, round }: Omit<RunState, "pages">): Promise<Step> {
  const { entries, nextCall, samplesUsed } = decodeJournal(journal);
  let call = firstCall;
  let estimate: EveryEstimate | undefined;
  const onEstimate = (latest: EveryEstimate): void => {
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
    try {
      return {
        result: await runOnOracle(request, oracle, { inherited: [...inheritedBy(firstCall, entries)], onEstimate }),
      };
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      return { ...openRound(error.plan, { call, samplesBefore: samplesUsed, previous: round }), estimate };
    }
  });
  return step ?? { nextCall };
}
