import { tabulate } from "../statistics/arrays.ts";
import { dot } from "./cholesky.ts";
import type { Rows } from "./products.ts";

export function inner(a: Float64Array, b: Float64Array): number {
  return dot(a, 0, b, 0, a.length);
}

export function norm(a: Float64Array): number {
  return Math.sqrt(inner(a, a));
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const out = a.slice();
  for (let k = 0; k < out.length; k++) out[k] -= b[k];
  return out;
}

export function quotient(a: Float64Array, b: Float64Array): Float64Array {
  const out = new Float64Array(a.length);
  for (let k = 0; k < out.length; k++) out[k] = a[k] / b[k];
  return out;
}

export function scaled(a: Float64Array, factor: number): Float64Array {
  const out = a.slice();
  for (let k = 0; k < out.length; k++) out[k] *= factor;
  return out;
}

/** From the differences, since inner products would cancel for near vectors. Any that is `beyond` may come out infinite. */
export function distance(a: Float64Array, b: Float64Array, beyond = Infinity): number {
  const most = beyond * beyond;
  let total = 0;
  for (let k = 0; k < a.length; k++) {
    total += (a[k] - b[k]) * (a[k] - b[k]);
    if (total > most) return Infinity;
  }
  return Math.sqrt(total);
}

export function stacked(vectors: readonly Float64Array[]): Rows {
  const length = vectors[0]?.length ?? 0;
  const entries = new Float64Array(vectors.length * length);
  for (const [i, vector] of vectors.entries()) entries.set(vector, i * length);
  return { entries, rows: vectors.length, length };
}

export function rowOf({ entries, length }: Rows, i: number): Float64Array {
  return entries.subarray(i * length, (i + 1) * length);
}

export function squaredNorms({ entries, rows, length }: Rows): Float64Array {
  return tabulate(rows, (i) => dot(entries, i * length, entries, i * length, length));
}

/** Adds factor·b to a, in place. */
export function addMultiple(a: Float64Array, factor: number, b: Float64Array): void {
  for (let k = 0; k < a.length; k++) a[k] += factor * b[k];
}
