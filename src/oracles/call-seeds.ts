import { Random } from "../math/statistics/random.ts";

const MASK = 2 ** 31 - 1;
/** A stream of the run's seed that the methods, which count theirs up from 0, do not use. */
const KEY_STREAM = MASK;

/**
 * A permutation of the 31-bit numbers, keyed by the run's seed: each step of a round can be undone. So no two calls of
 * a run share a seed, and, unlike with seed + index, runs with neighbouring seeds share no stretch of them.
 */
export function callSeeds(runSeed: number): (callIndex: number) => number {
  const random = new Random(runSeed, KEY_STREAM);
  const [a, b, c, d] = Array.from({ length: 4 }, () => random.bits());
  return (callIndex) => round(round(round(round(callIndex, a), b), c), d);
}

function round(value: number, key: number): number {
  const mixed = Math.imul(value ^ key, 0x2c1b3c6d) & MASK;
  return mixed ^ (mixed >>> 15);
}
