import type { Random } from "../../src/math/statistics/random.ts";
import { heavyTailed, type Suite, withNoise } from "./problem.ts";

const exponential = (random: Random): number => -Math.log(random.uniform());
const peak = (x: number, centre: number, width: number): number => Math.exp(-(((x - centre) / width) ** 2) / 2);
const radiance = (metres: number): number => 1.191e-16 / metres ** 5 / Math.expm1(0.014388 / (metres * 5800));
const chromatogram = (s: number): number => s / 600 + 3 * peak(s, 150, 9) + peak(s, 320, 25) + 2 * peak(s, 400, 14);

/** Cases to check the adaptive method on. One that a change of the method is made for must move to another suite. */
export const HELD_OUT: Suite = {
  // How many uniform numbers it takes for their sum to pass x.
  overshoot: {
    domain: [0.1, 2],
    f: (x) => Math.exp(x) - Math.max(0, x - 1) * Math.exp(x - 1),
    draw(x, random) {
      let count = 0;
      for (let total = 0; total <= x; total += random.uniform()) count++;
      return count;
    },
  },
  // Whether Buffon's needle crosses one of the lines, which are 1 apart, against its length.
  needle: {
    domain: [0.2, 4],
    f: (l) => (2 / Math.PI) * (l <= 1 ? l : l - Math.sqrt(l * l - 1) + Math.acos(1 / l)),
    draw: (l, random) => (random.uniform() < l * Math.sin(Math.PI * random.uniform()) ? 1 : 0),
  },
  // A day's profit against the copies ordered at 2 and sold at 5, if demand is exponential with a mean of 1,000.
  newsvendor: {
    domain: [0, 4000],
    f: (copies) => -5000 * Math.expm1(-copies / 1000) - 2 * copies,
    draw: (copies, random) => 5 * Math.min(copies, 1000 * exponential(random)) - 2 * copies,
  },
  // The energy of an open Ising chain of 8 bonds, against the temperature.
  spins: {
    domain: [0.2, 5],
    f: (temperature) => -8 * Math.tanh(1 / temperature),
    draw(temperature, random) {
      const broken = 1 / (1 + Math.exp(2 / temperature));
      let energy = 0;
      for (let bond = 0; bond < 8; bond++) energy += random.uniform() < broken ? 1 : -1;
      return energy;
    },
  },
  // The hours until two of three parts have failed, against each one's failure rate.
  lifetime: {
    domain: [1e-5, 2e-4],
    f: (rate) => 5 / 6 / rate,
    draw(rate, random) {
      const [a, b, c] = [exponential(random), exponential(random), exponential(random)];
      return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)) / rate;
    },
  },
  planck: {
    ...withNoise(
      radiance,
      (metres) => 3e11 + 0.2 * radiance(metres),
      (random) => exponential(random) - 1,
    ),
    domain: [1e-7, 3e-6],
  },
  chirp: {
    ...withNoise(
      (x) => Math.sin(x * x),
      (x) => (x < 2 ? 0.8 : 0.2),
    ),
    domain: [0, 6],
  },
  chromatogram: { ...withNoise(chromatogram, (s) => 0.3 * Math.sqrt(0.1 + chromatogram(s))), domain: [0, 600] },
  titration: {
    ...withNoise(
      (ml) => 7 + Math.asinh(2 * (ml - 21)),
      (ml) => 0.1 + 0.8 * peak(ml, 21, 3),
    ),
    domain: [0, 50],
  },
  arccosine: {
    ...withNoise(
      (x) => Math.acos(Math.min(1, Math.max(-1, x / 40))),
      (x) => 0.25 + x / 200,
    ),
    domain: [-40, 40],
  },
  tariff: {
    ...withNoise(
      (kg) => 4 * Math.sqrt(kg) + 0.5 * Math.max(0, kg - 12),
      (kg) => 0.5 + kg / 10,
    ),
    domain: [0, 30],
  },
  "ring-down": {
    ...withNoise(
      (t) => 1e-3 * Math.exp(-3e6 * t) * Math.cos(3e7 * t),
      (t) => 1e-4 + 3e-4 * Math.exp(-3e6 * t),
      heavyTailed,
    ),
    domain: [0, 1e-6],
  },
};
