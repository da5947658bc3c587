import { crc32 } from "node:zlib";
import type { Answer } from "../../estimate/samples.ts";
import { dimensionOf } from "../plan-points.ts";

/**
 * A journal is its entries end to end, one for each answered call. An entry is little-endian:
 *
 *   u32 CRC-32 of the rest | u32 n + 2²⁸ (d - 1) | f64 call index | n·d f64 of x |
 *   n f64 each of: samples asked, values, mean, squares
 *
 * Each of its n x has d coordinates. A change here is a change of the store's format version.
 */
const HEADER_BYTES = 16;
const COLUMNS = 4;
const PER_DIMENSION = 2 ** 28;

export interface Entry extends Answer {
  index: number;
}

export interface Journal {
  /** By rising call index, whatever order the answers came in. */
  entries: Entry[];
  /** Where the next entry goes. What lies beyond was torn by a crash. */
  intactBytes: number;
  samplesUsed: number;
  /** The index after the highest. */
  nextCall: number;
}

export function samplesIn({ plan }: Answer): number {
  return plan.count.reduce((sum, count) => sum + count, 0);
}

export function encodeEntry({ index, plan, moments }: Entry): Uint8Array {
  const n = plan.count.length;
  const bytes = new Uint8Array(HEADER_BYTES + 8 * (plan.x.length + COLUMNS * n));
  const numbers = new Float64Array(bytes.buffer, HEADER_BYTES);
  numbers.set(plan.x);
  for (const [k, column] of [plan.count, moments.count, moments.mean, moments.squares].entries())
    numbers.set(column, plan.x.length + k * n);
  const header = new DataView(bytes.buffer);
  header.setUint32(4, n + PER_DIMENSION * (dimensionOf(plan) - 1), true);
  header.setFloat64(8, index, true);
  header.setUint32(0, crc32(bytes.subarray(4)), true);
  return bytes;
}

/** Reads up to the first entry that is cut short or damaged. */
export function decodeJournal(stored: Uint8Array): Journal {
  // A copy starts at a multiple of 8, as a Float64Array must.
  const bytes = new Uint8Array(stored);
  const view = new DataView(bytes.buffer);
  const byIndex = new Map<number, Entry>();
  let start = 0;
  while (start + HEADER_BYTES <= bytes.length) {
    const size = view.getUint32(start + 4, true);
    const n = size % PER_DIMENSION;
    const coordinates = n * (1 + Math.floor(size / PER_DIMENSION));
    const columnsStart = start + HEADER_BYTES + 8 * coordinates;
    const end = columnsStart + 8 * COLUMNS * n;
    if (end > bytes.length || view.getUint32(start, true) !== crc32(bytes.subarray(start + 4, end))) break;
    const column = (k: number): Float64Array => new Float64Array(bytes.buffer, columnsStart + 8 * k * n, n);
    const index = view.getFloat64(start + 8, true);
    byIndex.set(index, {
      index,
      plan: { x: new Float64Array(bytes.buffer, start + HEADER_BYTES, coordinates), count: column(0) },
      moments: { count: column(1), mean: column(2), squares: column(3) },
    });
    start = end;
  }
  const entries = [...byIndex.values()].sort((a, b) => a.index - b.index);
  return {
    entries,
    intactBytes: start,
    samplesUsed: entries.reduce((sum, entry) => sum + samplesIn(entry), 0),
    nextCall: (entries.at(-1)?.index ?? -1) + 1,
  };
}
