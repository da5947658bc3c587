/**
 * Uniform numbers on (0, 1), by hashing a counter. Following the call's seed makes a run repeatable.
 * @type {(seed: number) => () => number}
 */
export function seededUniform(seed) {
  const mix = (bits) => Math.imul(bits ^ (bits >>> 16), 0x45d9f3b);
  let counter = 0;
  return () => ((mix(mix(mix(mix(counter++)) ^ seed)) >>> 0) + 0.5) / 2 ** 32;
}
