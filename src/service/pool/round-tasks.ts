import { z } from "zod";
import type { Pages } from "../../oracles/ask-tell/pages.ts";
import type { Round } from "../../oracles/ask-tell/round.ts";
import type { Told } from "../../oracles/ask-tell/told.ts";
import type { JournalWrite } from "../../oracles/journal/writer.ts";
import { nextRound } from "../../runs/ask-tell/next-round.ts";
import { readRoundTable } from "../../runs/ask-tell/round-table.ts";
import { listRows, type Rows, type RowsQuery } from "../../runs/ask-tell/rows.ts";
import { type RunState, samplesTable, withToldSamples } from "../../runs/ask-tell/run-state.ts";
import { type Columns, readTell, replaceSchema } from "../../runs/ask-tell/tell-request.ts";
import { strayWarnings } from "../../runs/ask-tell/told-warnings.ts";
import { validate } from "../../validate.ts";
import { isJson, parseSamplesJson, type RawRequest, readQuery } from "./answer-tasks.ts";
import type { JobEnd } from "./job-task.ts";

/** A round to wait on. Its estimate travels as JSON, so that the main thread only passes it on. */
export interface NewRound {
  round: Round;
  pages: Pages;
  estimate?: string;
}

export interface Planned {
  /** Puts the finished round in the journal. It must be stored before `end` is. */
  write?: JournalWrite;
  end: JobEnd | NewRound;
}

/** One pass of an ask-and-tell job's method. */
export async function planJob({ id, ...standing }: RunState & { id: string }): Promise<Planned> {
  const { journal, write } = withToldSamples(standing);
  const step = await nextRound({ ...standing, journal });
  if ("result" in step) return { write, end: { result: JSON.stringify({ id, ...step.result }) } };
  return { write, end: "round" in step ? { ...step, estimate: step.estimate && JSON.stringify(step.estimate) } : step };
}

export const roundTasks = {
  readTold({ body, query, columns }: RawRequest & { columns: Columns }): Told {
    const options = readQuery(query);
    if (body.length > 0 && !isJson(body)) return readRoundTable(body, options, columns);
    const told = readTell(parseSamplesJson(body), columns);
    return { ...told, replace: validate(z.object({ replace: replaceSchema }), options).replace || told.replace };
  },

  strayWarnings,

  listRows: ({ query, ...standing }: RunState & { query: RowsQuery }): Rows => listRows(standing, query),

  samplesTable: ({ each, ...standing }: RunState & { each: boolean }): string => samplesTable(standing, each),

  journalWithTold: (standing: RunState): Uint8Array => withToldSamples(standing).journal,
};
