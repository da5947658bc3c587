import type { Answer } from "../../samples/samples.ts";
import type { Moments } from "../../math/statistics/moments.ts";
import { Misaligned } from "../../oracles/command/failures.ts";
import type { Entry } from "../../oracles/journal/entries.ts";
import { Diverged, Replay } from "../../oracles/journal/replay.ts";
import { momentsOf } from "../../oracles/samples.ts";
import type { Source } from "../../oracles/source.ts";
import { runOnSource } from "../../runs/run.ts";
import type { EveryResult } from "../../results/types.ts";
import type { Progress } from "../progress.ts";
import type { JournalFile } from "./file.ts";
import { type Header, inheriting } from "./header.ts";
import { inheritedAnswers } from "./inherited.ts";

/** Runs a journal's request from the start, with the journal answering what it can and recording the rest. */
export async function runJournalled(
  source: Source,
  file: JournalFile,
  progress: Progress,
  signal: AbortSignal,
): Promise<EveryResult> {
  const header = file.header as Header;
  const { settings, firstCall } = header;
  // The journal has single values as they were printed, so an error code can be named after the samples are paid for.
  const screened = ({ plan, moments }: Answer): Moments =>
    momentsOf(plan, moments.count[0] > 0 ? moments.mean : [Number.NaN], settings.missing);

  const { entries } = file;
  const replay = new Replay(from(firstCall, entries));
  const journalled: Source = {
    ...source,
    async answer({ index, seed, plan }, signal) {
      let moments = replay.answer({ index, seed, plan });
      if (!moments) {
        moments = await source.answer({ index, seed, plan }, signal);
        await file.append({ index, plan, moments });
        progress.sampled();
      }
      return screened({ plan, moments });
    },
  };

  try {
    const result = await runOnSource(settings, journalled, {
      signal,
      firstCallIndex: firstCall,
      inherited: inheritedAnswers(entries, firstCall, screened),
      onEstimate: (estimate) => progress.estimated(estimate),
    });
    replay.finish();
    return result;
  } catch (error) {
    if (error instanceof Misaligned) file.begin(header, error.calls);
    if (!(error instanceof Diverged)) throw error;
    file.begin(inheriting(header, file));
    return runJournalled(source, file, progress, signal);
  }
}

function* from(firstCall: number, entries: Iterable<Entry>): Generator<Entry> {
  for (const entry of entries) if (entry.index >= firstCall) yield entry;
}
