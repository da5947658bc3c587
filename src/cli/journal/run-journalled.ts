import type { Moments } from "../../math/statistics/moments.ts";
import { Misaligned } from "../../oracles/command/failures.ts";
import type { AddressPolicy } from "../../oracles/http/guard/address-guard.ts";
import { type Entry, samplesIn } from "../../oracles/journal/entries.ts";
import { inheritedBy, replay } from "../../oracles/journal/replay.ts";
import { momentsOf } from "../../oracles/samples.ts";
import type { Pacing, Source } from "../../oracles/source.ts";
import type { EveryResult, OneOrSeveral } from "../../results/types.ts";
import type { OracleSpec } from "../../runs/request/fields.ts";
import { run, runOnSource } from "../../runs/run.ts";
import type { Answer, Plan } from "../../samples/samples.ts";
import type { Progress } from "../progress.ts";
import type { JournalFile } from "./file.ts";
import { type Header, inheriting } from "./header.ts";
import { joinSingles } from "./inherited.ts";

/** A source that is ready, or an oracle that the run opens itself. */
export type Origin = Source | { oracle: OracleSpec; policy: AddressPolicy };

/** Runs a journal's request from the start, with the journal answering what it can and recording the rest. */
export async function runJournalled(
  origin: Origin,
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
    const wrapSource = (source: Source): Source => ({
      ...source,
      pacing: source.pacing && { ...source.pacing, recorded: callsFrom(firstCall, entries) },
      async answer(call, signal) {
        const { index, plan, missing } = call;
        let moments = recorded(call);
        if (!moments) {
          moments = await source.answer({ ...call, missing: isSingle(plan) ? undefined : missing }, signal);
          await file.append({ index, plan, moments });
          progress.sampled?.(samplesIn({ plan, moments }));
        }
        return screened({ plan, moments });
      },
    });
    const context = {
      signal,
      firstCallIndex: firstCall,
      inherited: joinSingles(inheritedBy(firstCall, entries), screened),
      onEstimate: progress.estimated?.bind(progress),
    };
    return "oracle" in origin
      ? run({ ...settings, oracle: origin.oracle }, { ...context, policy: origin.policy, wrapSource })
      : runOnSource(settings, wrapSource(origin), context);
  }).catch((error) => {
    if (error instanceof Misaligned) file.begin(header, error.calls);
    throw error;
  });
  if (result) return result;
  file.begin(inheriting(header, file));
  return runJournalled(origin, file, progress, signal);
}

function isSingle({ count }: Plan): boolean {
  return count.length === 1 && count[0] === 1;
}

function callsFrom(firstCall: number, entries: Iterable<Entry>): Pacing["recorded"] {
  const calls = Array.from(entries, (entry) => ({ index: entry.index, samples: samplesIn(entry) }));
  return calls.filter(({ index }) => index >= firstCall);
}
