import { NOISE } from "../tuning.ts";

/** The runs of nodes, from the first to before the last, that have far quieter ones on both sides. */
export function noisyStretches(noise: Float64Array): [from: number, to: number][] {
  const [before, after] = [noise.slice(), noise.slice()];
  for (let i = 1; i < noise.length; i++) before[i] = Math.min(before[i], before[i - 1]);
  for (let i = noise.length - 2; i >= 0; i--) after[i] = Math.min(after[i], after[i + 1]);
  const stretches: [number, number][] = [];
  for (let i = 0; i < noise.length; i++) {
    if (!(noise[i] > NOISE.noisyStretch * Math.max(before[i], after[i]))) continue;
    const last = stretches.at(-1);
    if (last?.[1] === i) last[1]++;
    else stretches.push([i, i + 1]);
  }
  return stretches;
}
