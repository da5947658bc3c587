import type { Rows } from "../linear/products.ts";
import { clamp, tabulate } from "../statistics/arrays.ts";

/** Points of the cube [-1, 1]ᵈ, as one array for each variable. */
export type Points = readonly Float64Array[];

/** Πⱼ T(term[j], tⱼ). */
export type Term = readonly number[];

/** A row for each term, with its values at the points. */
export function basisAt(terms: readonly Term[], points: Points): Rows {
  const { length } = points[0];
  const tables = points.map((t) => [t.map(() => 1), t]);
  const entries = new Float64Array(terms.length * length).fill(1);
  for (const [row, term] of terms.entries()) {
    for (const [j, degree] of term.entries()) {
      if (degree === 0) continue;
      const [table, t] = [tables[j], points[j]];
      while (table.length <= degree) {
        const [before, last] = table.slice(-2);
        table.push(tabulate(length, (i) => 2 * t[i] * last[i] - before[i]));
      }
      const values = table[degree];
      for (let i = 0, at = row * length; i < length; i++) entries[at + i] *= values[i];
    }
  }
  return { entries, rows: terms.length, length };
}

/** Σ coefficients[k] · row k. */
export function combine({ entries, rows, length }: Rows, coefficients: Float64Array): Float64Array {
  const values = new Float64Array(length);
  for (let k = 0; k < rows; k++) {
    const coefficient = coefficients[k];
    for (let i = 0, at = k * length; i < length; i++) values[i] += coefficient * entries[at + i];
  }
  return values;
}

/** A basis is built for this many points at a time, which bounds its memory. */
const CHUNK = 2048;

export function* chunksOf(points: Points): Generator<{ from: number; to: number; chunk: Points }> {
  for (let from = 0; from < points[0].length; from += CHUNK) {
    const to = Math.min(points[0].length, from + CHUNK);
    yield { from, to, chunk: points.map((t) => t.subarray(from, to)) };
  }
}

export function tensorSeriesAt(terms: readonly Term[], coefficients: Float64Array, points: Points): Float64Array {
  const values = new Float64Array(points[0].length);
  for (const { from, chunk } of chunksOf(points)) values.set(combine(basisAt(terms, chunk), coefficients), from);
  return values;
}

/** The terms up to `rises` degrees above these, in one variable. At least two, since a symmetric f has only every other. */
export function neighboursOf(terms: readonly Term[], maxDegrees: readonly number[], rises = 2): Term[] {
  return terms.flatMap((term) =>
    term.flatMap((degree, j) =>
      Array.from({ length: clamp(maxDegrees[j] - degree, 0, rises) }, (_, k) => term.with(j, degree + k + 1)),
    ),
  );
}

export function distinct(terms: readonly Term[], except: readonly Term[] = []): Term[] {
  const seen = new Set(except.map(String));
  return terms.filter((term) => !seen.has(String(term)) && seen.add(String(term)));
}
