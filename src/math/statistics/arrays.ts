/** Folds over typed arrays. Plain loops, because these run over millions of values. */

/** A bucket with more values than this is too many to sort by insertion. */
const CROWDED = 32;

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
export function indexOf(values: Float64Array, target: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function isRising(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

/** The indices that sort finite values, with equal ones in their order. A bucket sort, since a comparator is slow on millions. */
export function risingOrder(values: Float64Array): Int32Array {
  const { length } = values;
  const [low, high] = [smallest(values), largest(values)];
  const buckets = new Int32Array(length);
  const ends = new Int32Array(length + 2);
  for (let i = 0; i < length; i++) {
    buckets[i] = ((values[i] - low) / (high - low)) * length;
    ends[buckets[i] + 1]++;
  }
  for (let bucket = 1; bucket < ends.length; bucket++) ends[bucket] += ends[bucket - 1];
  const order = new Int32Array(length);
  for (let i = 0; i < length; i++) order[ends[buckets[i]]++] = i;

  for (let bucket = 0, from = 0; from < length; from = ends[bucket++]) {
    if (ends[bucket] - from > CROWDED) order.subarray(from, ends[bucket]).sort((a, b) => values[a] - values[b]);
    for (let k = from + 1; k < ends[bucket]; k++) {
      const index = order[k];
      let place = k;
      for (; place > from && values[order[place - 1]] > values[index]; place--) order[place] = order[place - 1];
      order[place] = index;
    }
  }
  return order;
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
