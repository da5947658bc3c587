const SLAB_LENGTH = 2 ** 13;

let slab = new ArrayBuffer(0);
let taken = SLAB_LENGTH;

/**
 * A zeroed vector for short-lived work. A buffer of its own would cost more than the arithmetic on a short vector, so
 * these are cut from a slab, as Node cuts small Buffers. One that is kept keeps its slab.
 */
export function scratch(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (taken + length >= SLAB_LENGTH) [slab, taken] = [new ArrayBuffer(SLAB_LENGTH * Float64Array.BYTES_PER_ELEMENT), 0];
  taken += length;
  return new Float64Array(slab, (taken - length) * Float64Array.BYTES_PER_ELEMENT, length);
}
