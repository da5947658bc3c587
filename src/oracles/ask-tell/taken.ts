import type { Answer } from "../../samples/samples.ts";
import { type Space, spaceOf } from "../../space/space.ts";
import type { Entry } from "../journal/entries.ts";
import { coordinatesAt } from "../plan-points.ts";
import { momentsOf } from "../samples.ts";
import { Column, type Pages, placePage, valuePage } from "./pages.ts";
import { plannedPoints, type Round } from "./round.ts";
import { isAsAsked, type Terms } from "./told.ts";

/** A sample that has been told, with a y for each output. */
export interface Taken {
  id: number;
  x: number[];
  y: Float64Array;
}

/** Reads the told samples of a run out of its pages. */
export class TakenSamples {
  private readonly values: Column;
  private readonly places: Column;
  private readonly space: Space;
  private readonly pages: Pages;
  private readonly terms: Terms;

  constructor(pages: Pages, terms: Terms) {
    this.space = spaceOf(terms);
    this.values = new Column(pages, valuePage, terms.outputs?.length ?? 1);
    this.places = new Column(pages, placePage, this.space.dimension);
    this.pages = pages;
    this.terms = terms;
  }

  *ofRound(round: Round): Generator<Taken> {
    const planned = plannedPoints(round, this.pages);
    for (let id = round.from; id < round.to; id++) if (this.values.has(id)) yield this.taken(id, planned(id));
  }

  /** The samples of a round that are still to be told. */
  *openIn(round: Round): Generator<Omit<Taken, "y">> {
    const planned = plannedPoints(round, this.pages);
    for (let id = round.from; id < round.to; id++) if (!this.values.has(id)) yield { id, x: planned(id) };
  }

  /** Those of each entry, as they stand after any corrections. A journal has the told samples in the order of their ids. */
  *ofEntries(entries: Iterable<Entry>, { to }: Round): Generator<[Entry, Taken[]]> {
    let id = 1;
    for (const entry of entries) {
      const samples: Taken[] = [];
      for (const [i, count] of entry.plan.count.entries()) {
        const x = coordinatesAt(entry.plan, i);
        for (let left = count; left > 0 && id < to; id++)
          if (this.values.has(id) && left-- > 0) samples.push(this.taken(id, x));
      }
      yield [entry, samples];
    }
  }

  /** The order in which they were told changes no bit. */
  answerOf(samples: Iterable<Taken>): Answer {
    const [x, count, values]: number[][] = [[], [], []];
    let last: number[] | undefined;
    for (const sample of samples) {
      if (sample.x !== last) {
        x.push(...sample.x);
        count.push(0);
      }
      last = sample.x;
      count[count.length - 1]++;
      for (const y of sample.y) values.push(y);
    }
    const plan = { x: new Float64Array(x), count: new Float64Array(count) };
    return { plan, moments: momentsOf(plan, values, this.terms.missing) };
  }

  private taken(id: number, planned: number[]): Taken {
    const y = this.values.at(id);
    if (!this.places.has(id)) return { id, x: planned, y };
    const x = Array.from(this.places.at(id), (told, j) =>
      isAsAsked(told, planned[j], this.space.variables[j]) ? planned[j] : told,
    );
    return { id, x: x.every((at, j) => at === planned[j]) ? planned : x, y };
  }
}
