import type { Random } from "../math/statistics/random.ts";
import type { Plan } from "../samples/samples.ts";

/** Each node's samples are spread over this many sweeps of the domain. */
const SWEEPS = 4;

/** Orders a round's samples so that time tells nothing about x: several sweeps, each in a random order. */
export function interleave({ x, count }: Plan, random: Random): Plan {
  const entries: { x: number; count: number; time: number }[] = [];
  for (let i = 0; i < x.length; i++) {
    const parts = Math.min(SWEEPS, count[i]);
    const takenBy = (part: number): number => Math.floor((count[i] * part) / parts);
    for (let part = 0; part < parts; part++) {
      entries.push({ x: x[i], count: takenBy(part + 1) - takenBy(part), time: (part + random.uniform()) / parts });
    }
  }
  entries.sort((a, b) => a.time - b.time);
  return {
    x: Float64Array.from(entries, (entry) => entry.x),
    count: Float64Array.from(entries, (entry) => entry.count),
  };
}
