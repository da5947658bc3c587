/*
 * What is too large for a round's record is kept in named pages of little-endian f64, so that an ask or a tell costs
 * by its own samples and not by the round's. Page k is about the ids from k · PAGE_SAMPLES on.
 *
 *   y:k       the value of each sample, for each output in turn: NaN until it is told, and Infinity for a failed run
 *   at:k      the x at which each sample was said to be taken, or NaN where that is as planned
 *   x:CALL:k  a row for each entry of that round's plan that reaches into the page: the id after its last, then its x
 *
 * Only a correction overwrites a number. A change here is a change of the store's format version.
 */
export type Pages = Map<string, Uint8Array>;

/** Gives those of the pages that exist. */
export type ReadPages = (names: string[]) => Promise<Pages>;

/** Their values fill one 4 kB page of a disk. */
export const PAGE_SAMPLES = 500;

export const UNTOLD = Number.NaN;
export const FAILED = Number.POSITIVE_INFINITY;

export const pageOf = (id: number): number => Math.floor(id / PAGE_SAMPLES);
export const valuePage = (page: number): string => `y:${page}`;
export const placePage = (page: number): string => `at:${page}`;
export const planPage = (call: number, page: number): string => `x:${call}:${page}`;

/** The pages that are about the ids in [from, to). */
export function pagesOver(from: number, to: number): number[] {
  return Array.from({ length: to > from ? pageOf(to - 1) - pageOf(from) + 1 : 0 }, (_, k) => pageOf(from) + k);
}

/** A copy, which starts at a multiple of 8 as a Float64Array must. */
export function numbersIn(page: Uint8Array = new Uint8Array()): Float64Array {
  return new Float64Array(new Uint8Array(page).buffer);
}

/** Pages that have `width` numbers for each id. One that is absent is all NaN. */
export class Column {
  private readonly loaded = new Map<number, Float64Array>();
  private readonly pages: Pages;
  private readonly nameOf: (page: number) => string;
  private readonly width: number;

  constructor(pages: Pages, nameOf: (page: number) => string, width: number) {
    this.pages = pages;
    this.nameOf = nameOf;
    this.width = width;
  }

  at(id: number): Float64Array {
    const start = (id % PAGE_SAMPLES) * this.width;
    return this.page(pageOf(id)).subarray(start, start + this.width);
  }

  has(id: number): boolean {
    return !Number.isNaN(this.page(pageOf(id))[(id % PAGE_SAMPLES) * this.width]);
  }

  /** Changes only this copy, and notes the page in `written`. */
  set(id: number, numbers: ArrayLike<number>, written: Pages): void {
    const page = this.page(pageOf(id));
    page.set(numbers, (id % PAGE_SAMPLES) * this.width);
    if (!written.has(this.nameOf(pageOf(id)))) written.set(this.nameOf(pageOf(id)), new Uint8Array(page.buffer));
  }

  private page(page: number): Float64Array {
    let numbers = this.loaded.get(page);
    if (!numbers) {
      const stored = this.pages.get(this.nameOf(page));
      numbers = stored ? numbersIn(stored) : new Float64Array(PAGE_SAMPLES * this.width).fill(UNTOLD);
      this.loaded.set(page, numbers);
    }
    return numbers;
  }
}
