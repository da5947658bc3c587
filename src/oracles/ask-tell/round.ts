import type { Plan } from "../../samples/samples.ts";
import { coordinatesAt, dimensionOf } from "../plan-points.ts";
import type { Stretch } from "./leases.ts";
import { numbersIn, type Pages, pageOf, pagesOver, placePage, planPage, valuePage } from "./pages.ts";

/**
 * A plan whose samples the caller takes. A run numbers its samples from 1, in the order planned, and these are their
 * ids. It is kept as JSON, so a change here is a change of the store's format version.
 */
export interface Round {
  /** Its index in the journal, where it becomes one entry. */
  call: number;
  /** Its ids are those in [from, to). */
  from: number;
  to: number;
  /** How many numbers an x has. */
  dimension: number;
  told: number;
  /** The samples that the run had before it. */
  samplesBefore: number;
  /** In rising order. They cover every sample that is not told. */
  stretches: Stretch[];
  /** Rises with every change, from round to round. */
  revision: number;
  /** Whether any sample of the run has been corrected, so that the journal may be out of date. */
  corrected?: true;
}

/** Whether any of its samples is still to be told. */
export function isOpen(round: Round | undefined): boolean {
  return round !== undefined && round.told < round.to - round.from;
}

/** The round of a plan, with its pages. Its ids follow those of `previous`, so no seed comes twice. */
export function openRound(
  plan: Plan,
  { call, samplesBefore, previous }: Pick<Round, "call" | "samplesBefore"> & { previous?: Round },
): { round: Round; pages: Pages } {
  const from = previous?.to ?? 1;
  const rows: number[][] = [];
  let to = from;
  for (const [entry, samples] of plan.count.entries()) {
    for (const page of pagesOver(to, to + samples)) {
      rows[page - pageOf(from)] ??= [];
      rows[page - pageOf(from)].push(to + samples, ...coordinatesAt(plan, entry));
    }
    to += samples;
  }
  const revision = (previous?.revision ?? 0) + 1;
  return {
    round: {
      call,
      from,
      to,
      dimension: dimensionOf(plan),
      told: 0,
      samplesBefore,
      stretches: [{ from, to, until: 0 }],
      revision,
      ...(previous?.corrected && { corrected: true }),
    },
    pages: new Map(
      rows.map((row, k) => [planPage(call, pageOf(from) + k), new Uint8Array(new Float64Array(row).buffer)]),
    ),
  };
}

/** The round with all of its leases ended. */
export function reopened(round: Round): Round {
  return { ...round, stretches: [{ from: round.from, to: round.to, until: 0 }] };
}

/** What is left of a round that is given up, once its told samples are in the journal: only that its ids are spent. */
export function givenUp(round: Round, samplesUsed: number): Round {
  return { ...round, from: round.to, told: 0, samplesBefore: samplesUsed, stretches: [] };
}

/** The pages that hold its samples. */
export function pagesOfRound({ call, from, to }: Round): string[] {
  return pagesOver(from, to).flatMap((page) => [planPage(call, page), valuePage(page), placePage(page)]);
}

/** The pages that a run goes on from: its latest round's, and all that was told. */
export function pagesOfRun(round: Round): string[] {
  const told = pagesOver(1, round.to).flatMap((page) => [valuePage(page), placePage(page)]);
  return [...new Set([...told, ...pagesOfRound(round)])];
}

/** The x of each id of a round, from the pages of its plan. The ids must rise. Those of one entry get the same array. */
export function plannedPoints({ call, dimension }: Round, pages: Pages): (id: number) => number[] {
  let [page, rows, row] = [-1, numbersIn(), 0];
  let [end, x]: [number, number[]] = [0, []];
  return (id) => {
    if (id < end) return x;
    if (pageOf(id) !== page) [page, rows, row] = [pageOf(id), numbersIn(pages.get(planPage(call, pageOf(id)))), 0];
    while (rows[row] <= id) row += 1 + dimension;
    [end, x] = [rows[row], [...rows.subarray(row + 1, row + 1 + dimension)]];
    return x;
  };
}
