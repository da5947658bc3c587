import { mean } from "../../math/statistics/arrays.ts";
import type { Nodes } from "../../samples/samples.ts";

/** Nodes on each side of a lone gap. The weights stay small, and a resolved f is bridged almost to rounding. */
const WIDE_STENCIL = 6;
/** Among other gaps a wide stencil is lopsided, and would amplify the noise. */
const NARROW_STENCIL = 1;

/**
 * The node means, with a value for each node that has none. On a Chebyshev grid f is an even periodic function of
 * the index, so this is polynomial interpolation in the index, reflected at the ends.
 */
export function bridgedMeans({ count, mean: means }: Nodes): Float64Array {
  const last = count.length - 1;
  const reflect = (i: number): number => last - Math.abs(last - (Math.abs(i) % (2 * last)));
  const nearest = (from: number, direction: number, wanted: number): number[] => {
    const offsets: number[] = [];
    for (let offset = direction; offsets.length < wanted; offset += direction) {
      if (count[reflect(from + offset)] > 0) offsets.push(offset);
    }
    return offsets;
  };
  const stencil = (i: number, size: number): number[] => [...nearest(i, -1, size), ...nearest(i, 1, size)];

  return means.map((value, i) => {
    if (count[i] > 0) return value;
    const wide = stencil(i, WIDE_STENCIL);
    const offsets = wide.every((offset) => Math.abs(offset) <= WIDE_STENCIL) ? wide : stencil(i, NARROW_STENCIL);
    const weight = (j: number): number =>
      offsets.reduce((product, k) => (k === j ? product : (product * k) / (k - j)), 1);
    return offsets.reduce((total, j) => total + weight(j) * means[reflect(i + j)], 0);
  });
}

/** An interpolated value shares its neighbours' noise, which raises the noise of low degrees over high by this factor. */
export function bridgingNoiseFactor({ count }: Nodes): number {
  const share = mean(count.map((samples) => (samples === 0 ? 1 : 0)));
  return ((1 + share) / (1 - share)) ** 2;
}
