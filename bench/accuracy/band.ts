import { fit } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { atLeast, header, mean, row } from "../figures.ts";
import { DEVELOPMENT } from "./development.ts";
import type { Problem } from "./problem.ts";
import { VARIED } from "./varied.ts";

const ROWS = [100, 1000, 10_000];
const PROBLEMS = [
  DEVELOPMENT.even,
  DEVELOPMENT.growing,
  DEVELOPMENT.kink,
  DEVELOPMENT.coin,
  VARIED.entropy,
  VARIED.ruin,
];

/** Where row i of n lies, in [0, 1]. */
const DESIGNS: Record<string, (i: number, rows: number, random: Random) => number> = {
  even: (i, rows) => i / (rows - 1),
  random: (_i, _rows, random) => random.uniform(),
  clustered: (i, _rows, random) => [0.12, 0.45, 0.85][i % 3] + 0.12 * (random.uniform() - random.uniform()),
};

/** How often the band of `fit` holds at every x at once. Each seed takes the next of the problems. */
export function measureBand(seeds: number[]): void {
  const coverages: number[] = [];
  header("x", ...ROWS.map((rows) => `${rows.toLocaleString("en")} rows`));
  for (const [name, place] of Object.entries(DESIGNS)) {
    const holds = ({ f, draw, domain: [a, b] = [-1, 1] }: Problem, rows: number, random: Random): boolean => {
      const x = Array.from({ length: rows }, (_, i) => a + (b - a) * place(i, rows, random));
      const { band } = fit({ x, y: x.map((at) => draw(at, random)) });
      return band.x.every((at, k) => band.lower[k] <= f(at) && f(at) <= band.upper[k]);
    };
    const shares = ROWS.map((rows) =>
      mean(seeds.map((seed) => Number(holds(PROBLEMS[seed % PROBLEMS.length], rows, new Random(seed, rows))))),
    );
    coverages.push(...shares);
    row(name, ...shares.map((share) => share.toFixed(2)));
  }
  console.log();
  atLeast("least coverage", Math.min(...coverages), 0.9);
}
