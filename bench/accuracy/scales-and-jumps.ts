import type { Random } from "../../src/math/statistics/random.ts";
import type { Resolved } from "../../src/runs/request/request.ts";
import { coinFlips, heavyTailed, type Problem, withNoise } from "./problem.ts";

export interface Case extends Problem {
  fields: Pick<Resolved, "xScale" | "yScale" | "split">;
  budgets: number[];
  /** Where f jumps or has a kink. */
  jumps?: number[];
  kinks?: number[];
}

const { abs, cos, exp, hypot, log, log10, max, sign, sin } = Math;
const exponential = (random: Random): number => -log(random.uniform());
const USUAL = [2e3, 1e5];

function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let time = exponential(random); time < mean; time += exponential(random)) count++;
  return count;
}

const onLogX = (problem: Problem, domain: [number, number]): Case => ({
  ...problem,
  domain,
  fields: { xScale: "log" },
  budgets: USUAL,
});
const gain = (hertz: number): number => 1 / hypot(1 - (hertz / 800) ** 2, hertz / 1600);

export const X_SCALE: Record<string, Case> = {
  "learning rate": onLogX(
    withNoise(
      (x) => 1 - 0.5 * exp(-((log10(x) + 3) ** 2)),
      (x) => 0.05 + 0.1 * x ** 0.3,
    ),
    [1e-6, 10],
  ),
  dose: onLogX(
    coinFlips((x) => 0.1 + (0.8 * x) / (1 + x)),
    [1e-3, 1e3],
  ),
  filter: onLogX(
    withNoise(gain, (x) => 0.02 + 0.1 * gain(x)),
    [1, 1e5],
  ),
  adsorption: onLogX(
    withNoise(
      (x) => x ** 0.2,
      () => 0.2,
      heavyTailed,
    ),
    [1e-4, 100],
  ),
};

/** Rayleigh fading with two antennas: from 0.3 to 3e-5 over these decibels. */
function bitErrorRate(decibels: number): number {
  const single = (1 - Math.sqrt(1 / (1 + 10 ** (-decibels / 10)))) / 2;
  return single * single * (3 - 2 * single);
}
const decay = (x: number): number => 20 * exp(-3 * x) + 0.02;
const claims = (x: number): number => 0.2 * exp(-4 * x + sin(3 * x));
const rate = (x: number): number => exp(-12 / x) * (2 + cos(x));

export const Y_SCALE: Record<string, Case> = {
  "bit errors": { ...coinFlips(bitErrorRate), domain: [-10, 19], fields: { yScale: "log" }, budgets: [1e5, 1e6] },
  decay: {
    f: decay,
    draw: (x, random) => poisson(decay(x), random),
    domain: [0, 4],
    fields: { yScale: "log" },
    budgets: USUAL,
  },
  claims: {
    f: (x) => 50 * claims(x),
    draw: (x, random) => (random.uniform() < claims(x) ? 50 * exponential(random) : 0),
    domain: [0, 1.2],
    fields: { yScale: "log" },
    budgets: [1e4, 1e5],
  },
  "reaction rate": {
    f: rate,
    draw: (x, random) => rate(x) * exp(random.normal() - 0.5),
    domain: [0.5, 6],
    fields: { yScale: "log" },
    budgets: USUAL,
  },
  "under added noise": {
    ...withNoise(
      (x) => exp(-3 * x),
      () => 0.05,
    ),
    domain: [0, 1.3],
    fields: { yScale: "log" },
    budgets: USUAL,
  },
  yield: { ...coinFlips((x) => 1 / (1 + exp(-5 * x - sin(3 * x)))), fields: { yScale: "logit" }, budgets: [1e4, 1e5] },
};

const split = (problem: Problem, jumps: number[], kinks: number[] = []): Case => ({
  ...problem,
  jumps,
  kinks,
  fields: { split: "auto" },
  budgets: [5e3, 1e5],
});
const above = (x: number, edge: number): number => Number(x >= edge);
const penalty = (x: number): number => 1 + x * x + 2 * above(x, 0.55);

export const SPLIT: Record<string, Case> = {
  "one jump": split(
    withNoise(
      (x) => sign(x - 0.1) / 2 + cos(4 * x),
      () => 0.2,
    ),
    [0.1],
  ),
  "three jumps": split(
    withNoise(
      (x) => sin(2 * x) + 2 * above(x, -0.6) - 0.7 * above(x, 0.05) + 0.25 * above(x, 0.63),
      (x) => 0.1 + 0.05 * x,
    ),
    [-0.6, 0.05, 0.63],
  ),
  penalty: split({ f: penalty, draw: (x, random) => penalty(x) * exponential(random) }, [0.55]),
  takeup: split(
    coinFlips((x) => 0.3 + 0.15 * x + 0.4 * above(x, -0.27)),
    [-0.27],
  ),
  tariff: split(
    withNoise(
      (x) => 0.5 * x + 2 * max(0, x - 0.4) + 0.6 * above(x, -0.35),
      () => 0.1,
    ),
    [-0.35],
    [0.4],
  ),
  valley: split(
    withNoise(
      (x) => abs(x + 0.23) + 0.3 * sin(2 * x),
      () => 0.05,
    ),
    [],
    [-0.23],
  ),
};
