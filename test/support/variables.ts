import type { Variable } from "../../src/index.ts";
import { trueSurfaceError } from "../../src/runs/true-error.ts";

/** The domains do not overlap, so that a coordinate in the wrong place shows. */
export const VARIABLES: Variable[] = [
  { name: "load", domain: [0, 1] },
  { name: "rate", domain: [2, 4] },
];

export const OVER_BOX = { variables: VARIABLES, budget: 120, seed: 7 };

export const saddle = ([load, rate]: number[]) => load * rate - rate;

/** A noisy simulator that follows its seed. */
export const sampleAt = (x: number[], seed: number) => saddle(x) + 0.1 * (seed / 2 ** 31 - 0.5);

export const errorOf = (result: Parameters<typeof trueSurfaceError>[0]) => trueSurfaceError(result, saddle);

/** A table that ask gave, with every y filled in. */
export function filledIn(table: string) {
  return table.replace(/^\d+,(.*),(\d+),$/gm, (row, x, seed) => row + sampleAt(x.split(",").map(Number), +seed));
}
