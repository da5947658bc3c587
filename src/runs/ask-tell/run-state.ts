import type { SpeltPoint } from "../../math/point.ts";
import type { Pages } from "../../oracles/ask-tell/pages.ts";
import type { Round } from "../../oracles/ask-tell/round.ts";
import { type Taken, TakenSamples } from "../../oracles/ask-tell/taken.ts";
import { callSeeds } from "../../oracles/call-seeds.ts";
import { decodeJournal, type Entry, encodeEntry } from "../../oracles/journal/entries.ts";
import { samplesCsv } from "../../oracles/journal/samples-csv.ts";
import type { JournalWrite } from "../../oracles/journal/writer.ts";
import { outputNames } from "../../samples/outputs.ts";
import { spelt } from "../../space/variable.ts";
import type { Resolved } from "../request/request.ts";
import { startAnswer } from "../request/start.ts";
import { roundTable } from "./round-table.ts";

/** All that is kept of a run whose caller takes the samples. Nothing of its method lives between rounds. */
export interface RunState {
  request: Resolved;
  /** Entries of the journal below this index are inherited, and the rest are replayed. */
  firstCall: number;
  journal: Uint8Array;
  round?: Round;
  /** At least those of `round`. All, if a sample has been corrected or each one is wanted. */
  pages: Pages;
}

/** The journal with all that has been told, and the write that makes it so. A corrected entry is written again. */
export function withToldSamples({ request, journal, round, pages }: RunState): {
  journal: Uint8Array;
  write?: JournalWrite;
} {
  if (!round) return { journal };
  const { entries, intactBytes, nextCall, samplesUsed } = decodeJournal(journal);
  const taken = new TakenSamples(pages, request);
  const encode = (index: number, samples: Iterable<Taken>): Uint8Array =>
    encodeEntry({ index, ...taken.answerOf(samples) });
  const corrected = ([entry, samples]: [Entry, Taken[]]): Uint8Array[] =>
    [encode(entry.index, samples)].filter((bytes) => Buffer.compare(bytes, encodeEntry(entry)) !== 0);
  const added = round.call < nextCall ? 0 : round.told;
  const parts = [
    ...(round.corrected ? [...taken.ofEntries(entries, round)].flatMap(corrected) : []),
    ...(added > 0 ? [encode(round.call, taken.ofRound(round))] : []),
  ];
  if (parts.length === 0) return { journal };
  const bytes = new Uint8Array(Buffer.concat(parts));
  return {
    journal: new Uint8Array(Buffer.concat([journal.subarray(0, intactBytes), bytes])),
    write: { offset: intactBytes, bytes, samplesUsed: samplesUsed + added },
  };
}

/** Every sample that has been told, by rising id. */
export function toldSamples({ request, journal, round, pages }: RunState): Taken[] {
  if (!round) return [];
  const { entries, nextCall } = decodeJournal(journal);
  const taken = new TakenSamples(pages, request);
  const earlier = [...taken.ofEntries(entries, round)].flatMap(([, samples]) => samples);
  return round.call < nextCall ? earlier : [...earlier, ...taken.ofRound(round)];
}

/** An x in the form that an ask gives. */
export function asAsked(x: number[], { variables }: Resolved): SpeltPoint {
  return variables ? spelt(x, variables) : x[0];
}

/** A run's samples as CSV: a row for each node, or for `each` told sample, in a table that a tell takes back. */
export function samplesTable(state: RunState, each = false): string {
  const { request } = state;
  if (each) {
    const seedOf = callSeeds(request.seed);
    return roundTable(
      toldSamples(state).map(({ id, x, y }) => ({ id, x: asAsked(x, request), seed: seedOf(id), y })),
      request,
    );
  }
  const answers = [startAnswer(request) ?? [], decodeJournal(withToldSamples(state).journal).entries].flat();
  return samplesCsv(answers, request.variables, outputNames(request));
}
