/*
 * What is too large for a round's record is kept in named pages of little-endian f64, so that an ask or a tell costs
 * by its own samples and not by the round's. Page k is about the ids from k · PAGE_SAMPLES on.
 *
 *   y:k       the value of each sample: NaN until it is told, and Infinity for a failed run
 *   x:CALL:k  a row for each entry of that round's plan that reaches into the page: the id after its last, then its x
 *
 * No number is ever overwritten once it is set. A change here is a change of the store's format version.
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
export const planPage = (call: number, page: number): string => `x:${call}:${page}`;

/** The pages that are about the ids in [from, to). */
export function pagesOver(from: number, to: number): number[] {
  return Array.from({ length: to > from ? pageOf(to - 1) - pageOf(from) + 1 : 0 }, (_, k) => pageOf(from) + k);
}

/** A copy, which starts at a multiple of 8 as a Float64Array must. */
export function numbersIn(page: Uint8Array = new Uint8Array()): Float64Array {
  return new Float64Array(new Uint8Array(page).buffer);
}

export function valuesIn(page: Uint8Array | undefined): Float64Array {
  return page ? numbersIn(page) : new Float64Array(PAGE_SAMPLES).fill(UNTOLD);
}
