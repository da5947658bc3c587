import { crc32 } from "node:zlib";
import { outputsIn } from "../../samples/outputs.ts";
import type { Answer } from "../../samples/samples.ts";
import { dimensionOf } from "../plan-points.ts";

/**
 * A journal is its entries end to end, one for each answered call. An entry is little-endian:
 *
 *   u32 CRC-32 of the rest | u32 sizes | f64 call index | n·d f64 of x | n f64 of samples asked |
 *   n·k f64 each of: values, mean, squares
 *
 * Each of its n x has d coordinates and k outputs. The sizes are n in bits 0 to 22, k − 1 in bits 23 to 26, and d − 1 in
 * bits 28 to 31, with its 16 in bit 27. A change here is a change of the store's format version.
 */
const HEADER_BYTES = 16;
const ENTRY_BITS = 23;

export interface Entry extends Answer {
  index: number;
}

export interface Extent {
  /** Where the next entry goes. What lies beyond was torn by a crash. */
  intactBytes: number;
  samplesUsed: number;
  /** The index after the highest. */
  nextCall: number;
}

export interface Journal extends Extent {
  /** By rising call index, whatever order the answers came in. */
  entries: Entry[];
}

/** A journal whose entries are decoded one at a time, since as objects they take over ten times the room. */
export interface IndexedJournal extends Extent {
  /** In the same order. */
  entries: Iterable<Entry>;
  /** Those that are in no entry, wherever they lie. */
  damagedBytes: number;
}

export function samplesIn({ plan }: Answer): number {
  return plan.count.reduce((sum, count) => sum + count, 0);
}

export function encodeEntry({ index, plan, moments }: Entry): Uint8Array {
  const n = plan.count.length;
  const columns = [plan.x, plan.count, moments.count, moments.mean, moments.squares];
  const bytes = new Uint8Array(HEADER_BYTES + 8 * (plan.x.length + n + 3 * moments.count.length));
  const numbers = new Float64Array(bytes.buffer, HEADER_BYTES);
  let filled = 0;
  for (const column of columns) {
    numbers.set(column, filled);
    filled += column.length;
  }
  const header = new DataView(bytes.buffer);
  const further = dimensionOf(plan) - 1;
  header.setUint32(
    4,
    n | ((outputsIn({ plan, moments }) - 1) << ENTRY_BITS) | (further << 28) | ((further >> 4) << 27),
    true,
  );
  header.setFloat64(8, index, true);
  header.setUint32(0, crc32(bytes.subarray(4)), true);
  return bytes;
}

export function decodeJournal(stored: Uint8Array): Journal {
  const { entries, intactBytes, samplesUsed, nextCall } = indexJournal(stored);
  return { entries: [...entries], intactBytes, samplesUsed, nextCall };
}

/** Finds every intact entry. Damage may have hit a length or shifted what follows, so after it each byte is tried. */
export function indexJournal(bytes: Uint8Array): IndexedJournal {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const found: number[] = [];
  let intactBytes = 0;
  let damagedBytes = bytes.length;
  for (let start = 0; start + HEADER_BYTES <= bytes.length; ) {
    const { index, end } = layoutAt(view, start);
    const isPlausible = end <= bytes.length && Number.isSafeInteger(index);
    if (isPlausible && view.getUint32(start, true) === crc32(bytes.subarray(start + 4, end))) {
      found.push(start);
      damagedBytes -= end - start;
      start = intactBytes = end;
    } else start++;
  }

  const indexAt = (start: number): number => view.getFloat64(start + 8, true);
  // Of two answers to one call, the later counts.
  const starts = found
    .sort((a, b) => indexAt(a) - indexAt(b))
    .filter((start, k) => k + 1 === found.length || indexAt(start) !== indexAt(found[k + 1]));
  let samplesUsed = 0;
  for (const start of starts) {
    const { n, coordinates } = layoutAt(view, start);
    for (let i = 0; i < n; i++) samplesUsed += view.getFloat64(start + HEADER_BYTES + 8 * (coordinates + i), true);
  }
  const entries = {
    *[Symbol.iterator](): Generator<Entry> {
      for (const start of starts) yield decodeEntry(view, start);
    },
  };
  const nextCall = starts.length > 0 ? indexAt(starts[starts.length - 1]) + 1 : 0;
  return { entries, intactBytes, damagedBytes, samplesUsed, nextCall };
}

function layoutAt(view: DataView, start: number): Record<"index" | "n" | "coordinates" | "groups" | "end", number> {
  const size = view.getUint32(start + 4, true);
  const n = size % 2 ** ENTRY_BITS;
  const coordinates = n * (1 + (size >>> 28) + 16 * ((size >>> 27) & 1));
  const groups = n * (1 + ((size >>> ENTRY_BITS) & 15));
  const end = start + HEADER_BYTES + 8 * (coordinates + n + 3 * groups);
  return { index: view.getFloat64(start + 8, true), n, coordinates, groups, end };
}

function decodeEntry(view: DataView, start: number): Entry {
  const { index, n, coordinates, groups } = layoutAt(view, start);
  let at = start + HEADER_BYTES;
  const next = (length: number): Float64Array => {
    const numbers = new Float64Array(length);
    for (let i = 0; i < length; i++, at += 8) numbers[i] = view.getFloat64(at, true);
    return numbers;
  };
  return {
    index,
    plan: { x: next(coordinates), count: next(n) },
    moments: { count: next(groups), mean: next(groups), squares: next(groups) },
  };
}
