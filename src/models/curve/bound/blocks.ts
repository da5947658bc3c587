import type { Observations } from "../regression/observations.ts";

/** Replaces each run of `size` neighbours, from `start` on, by its average. A last run may be shorter. */
export function averageBlocks(data: Observations, size: number, start = 0): Observations {
  if (size === 1) return data;
  const count = Math.ceil((data.t.length - start) / size);
  const blocks = { t: new Float64Array(count), y: new Float64Array(count), variance: new Float64Array(count) };
  for (let block = 0; block < count; block++) {
    const from = start + block * size;
    const length = Math.min(size, data.t.length - from);
    for (let i = from; i < from + length; i++) {
      blocks.t[block] += data.t[i] / length;
      blocks.y[block] += data.y[i] / length;
      blocks.variance[block] += data.variance[i] / length / length;
    }
  }
  return blocks;
}

/** The data at every scale: single, then in overlapping blocks of 2, 4, 8 … while there are at least `fewest`. */
export function* scalesOf(data: Observations, fewest: number): Generator<Observations> {
  yield data;
  for (let finer = data; finer.t.length >= 2 * fewest; ) {
    yield averageBlocks(finer, 2, 1);
    finer = averageBlocks(finer, 2);
    yield finer;
  }
}
