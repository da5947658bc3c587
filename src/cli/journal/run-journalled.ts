import type { Moments } from "../../math/statistics/moments.ts";
import { Misaligned } from "../../oracles/command/failures.ts";
import { inheritedBy, replay } from "../../oracles/journal/replay.ts";
import { momentsOf } from "../../oracles/samples.ts";
import type { Source } from "../../oracles/source.ts";
import type { EveryResult, OneOrSeveral } from "../../results/types.ts";
import { runOnSource } from "../../runs/run.ts";
import type { Answer, Plan } from "../../samples/samples.ts";
import type { Progress } from "../progress.ts";
import type { JournalFile } from "./file.ts";
import { type Header, inheriting } from "./header.ts";
import { joinSingles } from "./inherited.ts";

/** Runs a journal's request from the start, with the journal answering what it can and recording the rest. */
export async function runJournalled(
  source: Source,
  file: JournalFile,
  progress: Partial<Pick<Progress, "sampled" | "estimated">>,
  signal: AbortSignal,
): Promise<OneOrSeveral<EveryResult>> {
  const header = file.header as Header;
  const { settings, firstCall } = header;
  // The journal has single values as they were printed, so an error code can be named after the samples are paid for. The
  // values of a larger call cannot be told apart later, so its source drops the codes.
  const screened = ({ plan, moments }: Answer): Moments =>
    isSingle(plan)
      ? momentsOf(
          plan,
          moments.mean.map((y, output) => (moments.count[output] > 0 ? y : Number.NaN)),
          settings.missing,
        )
      : moments;

  const { entries } = file;
  const result = await replay(entries, firstCall, (recorded) => {
    const answer: Source["answer"] = async ({ index, seed, plan, missing }, signal) => {
      let moments = recorded({ index, plan });
      if (!moments) {
        moments = await source.answer({ index, seed, plan, missing: isSingle(plan) ? undefined : missing }, signal);
        await file.append({ index, plan, moments });
        progress.sampled?.();
      }
      return screened({ plan, moments });
    };
    return runOnSource(
      settings,
      { ...source, answer },
      {
        signal,
        firstCallIndex: firstCall,
        inherited: joinSingles(inheritedBy(firstCall, entries), screened),
        onEstimate: progress.estimated?.bind(progress),
      },
    );
  }).catch((error) => {
    if (error instanceof Misaligned) file.begin(header, error.calls);
    throw error;
  });
  if (result) return result;
  file.begin(inheriting(header, file));
  return runJournalled(source, file, progress, signal);
}

function isSingle({ count }: Plan): boolean {
  return count.length === 1 && count[0] === 1;
}
