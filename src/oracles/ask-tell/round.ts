import type { Answer, Plan } from "../../samples/samples.ts";
import { coordinatesAt, dimensionOf } from "../plan-points.ts";
import { momentsOf } from "../samples.ts";
import type { Stretch } from "./leases.ts";
import { numbersIn, PAGE_SAMPLES, type Pages, pageOf, pagesOver, planPage, valuePage, valuesIn } from "./pages.ts";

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

/** The pages that `toldAnswer` reads. */
export function pagesOfRound({ call, from, to }: Round): string[] {
  return pagesOver(from, to).flatMap((page) => [planPage(call, page), valuePage(page)]);
}

/** The pages that a run goes on from: its latest round's, and every told value. */
export function pagesOfRun(round: Round): string[] {
  return [...new Set([...pagesOver(1, round.to).map(valuePage), ...pagesOfRound(round)])];
}

/** The told samples, as the answer to that part of the plan. The order in which they were told changes no bit. */
export function toldAnswer({ call, from, to, dimension }: Round, pages: Pages, missing?: readonly number[]): Answer {
  const x: number[] = [];
  const count: number[] = [];
  const told: number[] = [];
  let id = from;
  let lastEntryEnd = 0;
  for (const page of pagesOver(from, to)) {
    const rows = numbersIn(pages.get(planPage(call, page)));
    const values = valuesIn(pages.get(valuePage(page)));
    for (let row = 0; row < rows.length; row += 1 + dimension)
      for (; id < rows[row] && pageOf(id) === page; id++) {
        const value = values[id % PAGE_SAMPLES];
        if (Number.isNaN(value)) continue;
        if (rows[row] !== lastEntryEnd) {
          lastEntryEnd = rows[row];
          x.push(...rows.subarray(row + 1, row + 1 + dimension));
          count.push(0);
        }
        count[count.length - 1]++;
        told.push(value);
      }
  }
  const plan = { x: new Float64Array(x), count: new Float64Array(count) };
  return { plan, moments: momentsOf(plan, told, missing) };
}
