import type { SpeltPoint } from "../../math/point.ts";
import { indicesWhere } from "../../math/statistics/arrays.ts";
import { type Space, spaceOf } from "../../space/space.ts";
import { spelt } from "../../space/variable.ts";
import { callSeeds } from "../call-seeds.ts";
import { withoutCodes } from "../samples.ts";
import { joined, leaseEnd, released, type Stretch } from "./leases.ts";
import {
  Column,
  FAILED,
  PAGE_SAMPLES,
  type Pages,
  pageOf,
  pagesOver,
  placePage,
  planPage,
  type ReadPages,
  valuePage,
} from "./pages.ts";
import { plannedPoints, type Round } from "./round.ts";
import { DEFAULT_LEASE_SECONDS, MAX_ASKED } from "./spec.ts";
import {
  isAsAsked,
  isSameValue,
  mayBeSeed,
  type Objection,
  oversized,
  refusal,
  type Terms,
  type Told,
} from "./told.ts";

export interface AskedSample<X = number> {
  id: number;
  x: X;
  /** 31 bits, and different for every sample of a run. */
  seed: number;
}

/** A number of samples that nobody holds, or every sample that is not told, whoever holds it. */
export type Wanted = number | "round";

/** What came of a tell. */
export interface Receipt {
  /** How many of its samples lack a value. */
  failed: number;
  /** Those that are stored at another x than was asked. */
  moved: number[];
}

/**
 * Asks and tells on a round, one at a time. It stores nothing: its user saves `round` and `written` in one step, before
 * anyone is answered.
 */
export class Ledger {
  round: Round;
  /** Whether a tell has changed a sample that was told before. */
  hasCorrected = false;
  readonly written: Pages = new Map();
  private readonly loaded: Pages = new Map();
  private readonly sought = new Set<string>();
  private readonly values: Column;
  private readonly places: Column;
  private readonly terms: Terms;
  private readonly space: Space;
  private readonly read: ReadPages;
  private readonly seedOf: (id: number) => number;

  constructor(round: Round, terms: Terms, read: ReadPages) {
    this.round = round;
    this.terms = terms;
    this.read = read;
    this.seedOf = callSeeds(terms.seed);
    this.space = spaceOf(terms);
    this.values = new Column(this.loaded, valuePage, terms.outputs?.length ?? 1);
    this.places = new Column(this.loaded, placePage, this.space.dimension);
  }

  /** Leases samples in the order planned, so those whose lease has run out come first. */
  async ask(wanted: Wanted, now: number): Promise<AskedSample<SpeltPoint>[]> {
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
        if (id % PAGE_SAMPLES === 0 || id === stretch.from) {
          const ahead = pagesOver(id, Math.min(stretch.to, id + Math.max(most - ids.length, id - stretch.from)));
          if (!this.sought.has(valuePage(pageOf(id)))) await this.load(ahead.map(valuePage));
        }
        if (!this.values.has(id)) ids.push(id);
      }
      if (ids.length > before) stretches.push({ from: ids[before], to: ids[ids.length - 1] + 1, until });
      stretches.push({ ...stretch, from: id });
    }
    const planned = await this.plannedAt(ids);
    const samples = ids.map((id) => ({
      id,
      x: this.terms.variables ? spelt(planned(id), this.terms.variables) : planned(id)[0],
      seed: this.seedOf(id),
    }));
    this.change({ stretches: joined(stretches) });
    return samples;
  }

  /** Takes all of the samples, or throws and takes none. Those that a table leaves empty are free to be asked for. */
  async tell(told: Told): Promise<Receipt> {
    this.checkForm(told);
    const pages = [...new Set(Array.from(told.id, pageOf))];
    await this.load(pages.flatMap((page) => [valuePage(page), ...(told.x.some(Boolean) ? [placePage(page)] : [])]));
    const [places, news] = [await this.placesIn(told), this.newsIn(told)];
    const fresh = [...news.keys()].filter((id) => !this.values.has(id)).length;
    const hasCorrected = news.size > fresh || [...places.keys()].some((id) => this.values.has(id));
    for (const [id, y] of news) this.values.set(id, y, this.written);
    for (const [id, x] of places) this.places.set(id, x, this.written);
    this.hasCorrected ||= hasCorrected;
    if (fresh > 0 || hasCorrected)
      this.change({ told: this.round.told + fresh, ...(hasCorrected && { corrected: true }) });

    const empty = told.id.filter((_, i) => Number.isNaN(this.valuesOf(told, i)[0])).sort();
    if (empty.length > 0)
      this.change({ stretches: released(this.round.stretches, empty[0], empty[empty.length - 1] + 1) });
    const screen = withoutCodes(this.terms.missing);
    const hasFailed = (y: number): boolean => !Number.isNaN(y) && !Number.isFinite(screen(y));
    return {
      failed: told.id.filter((_, i) => this.valuesOf(told, i).some(hasFailed)).length,
      moved: [...places].flatMap(([id, x]) => (id >= this.round.from && !Number.isNaN(x[0]) ? [id] : [])),
    };
  }

  private checkForm(told: Told): void {
    const objections: Objection[] = [];
    for (const [index, id] of told.id.entries()) {
      const object = (field: Objection["field"], detail: string): number => objections.push({ index, field, detail });
      const seed = told.seed[index];
      if (id < 1 || id >= this.round.to)
        object("id", `There is no sample ${id}. Use the ids that this run's ask gave.`);
      else if (!mayBeSeed(seed, this.seedOf(id)))
        object("seed", `Sample ${id} has the seed ${this.seedOf(id)}, not ${seed}. Check that it is from this run.`);
    }
    objections.push(...oversized(told, this.terms));
    if (objections.length > 0) throw refusal("invalid-request", told, objections);
  }

  /** The values that were not known yet or are corrected, by id. */
  private newsIn(told: Told): Map<number, Float64Array> {
    const news = new Map<number, Float64Array>();
    const objections: Objection[] = [];
    const shown = (y: Float64Array): string => Array.from(y, (own) => (own === FAILED ? "failed" : own)).join(", ");
    for (const [index, id] of told.id.entries()) {
      const y = this.valuesOf(told, index);
      if (Number.isNaN(y[0])) continue;
      const known = news.get(id) ?? this.values.at(id);
      const isUntold = Number.isNaN(known[0]);
      if (!isUntold && known.every((own, k) => isSameValue(own, y[k]))) continue;
      if (isUntold ? id >= this.round.from : told.replace && !news.has(id)) news.set(id, y);
      else {
        const detail = isUntold
          ? "is of a round that was given up when the job was resumed with a smaller budget. Leave it out, and tell the rest again"
          : `was told as ${shown(known)}, and cannot change to ${shown(y)} without \`replace\`. Set that to correct it, or leave it out`;
        objections.push({ index, field: "y", detail: `Sample ${id} ${detail}.` });
      }
    }
    if (objections.length > 0) throw refusal("conflict", told, objections);
    return news;
  }

  /** The x to note, by id. What was asked in an earlier round is not at hand, so its x is compared when it is read. */
  private async placesIn(told: Told): Promise<Map<number, number[]>> {
    const { variables } = this.space;
    const isTaken = (i: number): boolean =>
      !Number.isNaN(this.valuesOf(told, i)[0]) && (told.replace || !this.values.has(told.id[i]));
    const rows = indicesWhere(told.id.length, (i) => told.x[i] !== undefined && isTaken(i)).sort(
      (i, k) => told.id[i] - told.id[k],
    );
    const plannedAt = await this.plannedAt(rows.map((i) => told.id[i]).filter((id) => id >= this.round.from));
    const places = new Map<number, number[]>();
    const objections: Objection[] = [];
    for (const index of rows) {
      const [id, given] = [told.id[index], told.x[index] as number[]];
      const planned = id >= this.round.from ? plannedAt(id) : given;
      const x = given.map((at, j) => (isAsAsked(at, planned[j], variables[j]) ? planned[j] : at));
      const isAsPlanned = id >= this.round.from && x.every((at, j) => at === planned[j]);
      if (isAsPlanned ? !this.places.has(id) : x.some(Number.isNaN) || x.every((at, j) => at === this.places.at(id)[j]))
        continue;
      if (this.space.holds(x)) places.set(id, isAsPlanned ? x.map(() => Number.NaN) : x);
      else {
        const detail = `Sample ${id} was taken at ${this.space.name(x)}, outside this run's region. Correct its x, or leave it out.`;
        objections.push({ index, field: "x", detail });
      }
    }
    if (objections.length > 0) throw refusal("invalid-request", told, objections);
    return places;
  }

  private async plannedAt(ids: number[]): Promise<(id: number) => number[]> {
    await this.load([...new Set(ids.map(pageOf))].map((page) => planPage(this.round.call, page)));
    return plannedPoints(this.round, this.loaded);
  }

  private valuesOf({ y }: Told, index: number): Float64Array {
    const width = this.terms.outputs?.length ?? 1;
    return y.subarray(index * width, (index + 1) * width);
  }

  private async load(wanted: string[]): Promise<void> {
    const absent = wanted.filter((name) => !this.sought.has(name));
    const pages = absent.length > 0 ? await this.read(absent) : undefined;
    for (const name of absent) {
      const page = pages?.get(name);
      if (page) this.loaded.set(name, page);
      this.sought.add(name);
    }
  }

  private change(fields: Partial<Round>): void {
    this.round = { ...this.round, ...fields, revision: this.round.revision + 1 };
  }
}
