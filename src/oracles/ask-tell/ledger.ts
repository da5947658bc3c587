import type { Point } from "../../math/point.ts";
import { callSeeds } from "../call-seeds.ts";
import { withoutCodes } from "../samples.ts";
import { joined, leaseEnd, released, type Stretch } from "./leases.ts";
import {
  FAILED,
  numbersIn,
  PAGE_SAMPLES,
  type Pages,
  pageOf,
  pagesOver,
  planPage,
  type ReadPages,
  valuePage,
  valuesIn,
} from "./pages.ts";
import type { Round } from "./round.ts";
import { DEFAULT_LEASE_SECONDS, MAX_ASKED } from "./spec.ts";
import { isSameValue, mayBeSeed, type Objection, refusal, type Told } from "./told.ts";

export interface AskedSample<X extends Point = number> {
  id: number;
  x: X;
  /** 31 bits, and different for every sample of a run. */
  seed: number;
}

/** A number of samples that nobody holds, or every sample that is not told, whoever holds it. */
export type Wanted = number | "round";

export interface Terms {
  seed: number;
  /** If there are any, each x is an array. */
  variables?: readonly unknown[];
  leaseSeconds?: number;
  missing?: readonly number[];
}

/** The squares of a whole budget of larger values could overflow. */
const MAX_VALUE = 1e150;

/**
 * Asks and tells on a round, one at a time. It stores nothing: its user saves `round` and `written` in one step, before
 * anyone is answered.
 */
export class Ledger {
  round: Round;
  readonly written: Pages = new Map();
  private readonly values = new Map<number, Float64Array>();
  private readonly terms: Terms;
  private readonly read: ReadPages;
  private readonly seedOf: (id: number) => number;

  constructor(round: Round, terms: Terms, read: ReadPages) {
    this.round = round;
    this.terms = terms;
    this.read = read;
    this.seedOf = callSeeds(terms.seed);
  }

  /** Leases samples in the order planned, so those whose lease has run out come first. */
  async ask(wanted: Wanted, now: number): Promise<AskedSample<Point>[]> {
    const most = wanted === "round" ? MAX_ASKED : Math.min(wanted, MAX_ASKED);
    const isFree = ({ until }: Stretch): boolean => wanted === "round" || until <= now;
    if (!this.round.stretches.some(isFree)) return [];

    const until = leaseEnd(now, this.terms.leaseSeconds ?? DEFAULT_LEASE_SECONDS);
    const ids: number[] = [];
    const stretches: Stretch[] = [];
    for (const stretch of this.round.stretches) {
      const before = ids.length;
      let id = stretch.from;
      for (; isFree(stretch) && id < stretch.to && ids.length < most; id++) {
        // Reading as far ahead as it has come keeps the reads few where most is told.
        if (!this.values.has(pageOf(id)))
          await this.load(pagesOver(id, Math.min(stretch.to, id + Math.max(most - ids.length, id - stretch.from))));
        if (Number.isNaN(this.valueAt(id))) ids.push(id);
      }
      if (ids.length > before) stretches.push({ from: ids[before], to: ids[ids.length - 1] + 1, until });
      stretches.push({ ...stretch, from: id });
    }
    const samples = await this.describe(ids);
    this.change({ stretches: joined(stretches) });
    return samples;
  }

  /** Takes all of the samples, or throws and takes none. Those that a table leaves empty are free to be asked for. */
  async tell(told: Told): Promise<void> {
    this.checkForm(told);
    await this.load([...new Set(Array.from(told.id, pageOf))]);
    const news = this.newsIn(told);
    for (const [id, y] of news) this.page(id)[id % PAGE_SAMPLES] = y;
    for (const page of new Set(Array.from(news.keys(), pageOf)))
      this.written.set(valuePage(page), new Uint8Array(this.page(page * PAGE_SAMPLES).buffer));
    if (news.size > 0) this.change({ told: this.round.told + news.size });

    const empty = told.id.filter((_, i) => Number.isNaN(told.y[i])).sort();
    if (empty.length > 0)
      this.change({ stretches: released(this.round.stretches, empty[0], empty[empty.length - 1] + 1) });
  }

  private checkForm(told: Told): void {
    const screen = withoutCodes(this.terms.missing);
    const objections: Objection[] = [];
    for (const [index, id] of told.id.entries()) {
      const object = (field: Objection["field"], detail: string): number => objections.push({ index, field, detail });
      const [y, seed] = [told.y[index], told.seed[index]];
      if (id < 1 || id >= this.round.to)
        object("id", `There is no sample ${id}. Use the ids that this run's ask gave.`);
      else if (!mayBeSeed(seed, this.seedOf(id)))
        object("seed", `Sample ${id} has the seed ${this.seedOf(id)}, not ${seed}. Check that it is from this run.`);
      else if (y !== FAILED && Math.abs(screen(y)) > MAX_VALUE)
        object("y", `The y of sample ${id} is beyond ${MAX_VALUE}. Rescale it, or tell null if the run failed.`);
    }
    if (objections.length > 0) throw refusal("invalid-request", told, objections);
  }

  /** The values that were not known yet, by id. */
  private newsIn(told: Told): Map<number, number> {
    const news = new Map<number, number>();
    const objections: Objection[] = [];
    const shown = (y: number): string => (y === FAILED ? "failed" : String(y));
    for (const [index, id] of told.id.entries()) {
      const y = told.y[index];
      if (Number.isNaN(y)) continue;
      const known = news.get(id) ?? this.valueAt(id);
      if (Number.isNaN(known) && id >= this.round.from) news.set(id, y);
      else if (!isSameValue(known, y)) {
        const cause = Number.isNaN(known)
          ? "is of a round that was given up when the job was resumed"
          : `was told as ${shown(known)}, and cannot change to ${shown(y)}`;
        objections.push({ index, field: "y", detail: `Sample ${id} ${cause}. Leave it out, and tell the rest again.` });
      }
    }
    if (objections.length > 0) throw refusal("conflict", told, objections);
    return news;
  }

  /** The ids must rise. */
  private async describe(ids: number[]): Promise<AskedSample<Point>[]> {
    const { call, dimension } = this.round;
    const pages = await this.read([...new Set(ids.map(pageOf))].map((page) => planPage(call, page)));
    let page = -1;
    let rows = numbersIn();
    let row = 0;
    return ids.map((id) => {
      if (pageOf(id) !== page) {
        page = pageOf(id);
        rows = numbersIn(pages.get(planPage(call, page)));
        row = 0;
      }
      while (rows[row] <= id) row += 1 + dimension;
      const x = this.terms.variables ? [...rows.subarray(row + 1, row + 1 + dimension)] : rows[row + 1];
      return { id, x, seed: this.seedOf(id) };
    });
  }

  private async load(wanted: number[]): Promise<void> {
    const absent = wanted.filter((page) => !this.values.has(page));
    const pages = await this.read(absent.map(valuePage));
    for (const page of absent) this.values.set(page, valuesIn(pages.get(valuePage(page))));
  }

  private page(id: number): Float64Array {
    return this.values.get(pageOf(id)) as Float64Array;
  }

  private valueAt(id: number): number {
    return this.page(id)[id % PAGE_SAMPLES];
  }

  private change(fields: Partial<Round>): void {
    this.round = { ...this.round, ...fields, revision: this.round.revision + 1 };
  }
}
