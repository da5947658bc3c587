/** Folds over typed arrays. Plain loops, because these run over millions of values. */

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}

export function largest(values: Float64Array): number {
  let most = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

export function smallest(values: Float64Array): number {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}

export function tabulate(length: number, entry: (i: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = entry(i);
  return values;
}

export function listOf(values: Float64Array): number[] {
  const list: number[] = [];
  for (let i = 0; i < values.length; i++) list.push(values[i]);
  return list;
}

export function pick(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let k = 0; k < picked.length; k++) picked[k] = values[indices[k]];
  return picked;
}

export function indicesWhere(length: number, holds: (i: number) => boolean): number[] {
  const indices: number[] = [];
  for (let i = 0; i < length; i++) if (holds(i)) indices.push(i);
  return indices;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** The first index at which the rising `values` reach `target`, or the last index if they never do. */
export function indexOf(values: Float64Array, target: number, low = 0, high = values.length - 1): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `indexOf` for each of the targets. Among very many values, a table of where to start saves most steps of each search. */
export function indicesOf(values: Float64Array, targets: Float64Array): Int32Array {
  if (targets.length < values.length / 8) return new Int32Array(targets.map((target) => indexOf(values, target)));
  const [first, last] = [values[0], values.length - 1];
  const slots = Math.ceil(values.length / 8);
  const slotOf = (value: number): number =>
    clamp(Math.floor(((value - first) / (values[last] - first)) * slots) || 0, 0, slots);
  const starts = new Int32Array(slots + 2);
  for (let i = 0; i <= last; i++) starts[slotOf(values[i]) + 1]++;
  for (let slot = 1; slot < starts.length; slot++) starts[slot] += starts[slot - 1];
  const indices = new Int32Array(targets.length);
  for (let k = 0; k < targets.length; k++) {
    const slot = slotOf(targets[k]);
    indices[k] = indexOf(values, targets[k], Math.min(starts[slot], last), Math.min(starts[slot + 1], last));
  }
  return indices;
}

/** The value that this share of the others lies below. */
export function quantile(values: Float64Array, share: number): number {
  return values.toSorted()[Math.min(values.length - 1, Math.floor(share * values.length))];
}

/** The broken line through (x, y), level beyond its ends, at each of `at`. x rises. */
export function brokenLine(x: Float64Array, y: Float64Array, at: Float64Array): Float64Array {
  return at.map((point) => {
    const right = indexOf(x, point);
    if (right === 0 || point >= x[right]) return y[right];
    return y[right] + ((y[right - 1] - y[right]) * (x[right] - point)) / (x[right] - x[right - 1]);
  });
}

/** The number of different values, counted up to `most`. */
export function countLevels(values: Float64Array, most: number): number {
  const levels = new Set<number>();
  for (let i = 0; i < values.length && levels.size < most; i++) levels.add(values[i]);
  return levels.size;
}
