import type { Random } from "../../src/math/statistics/random.ts";
import { type Suite, withNoise } from "./problem.ts";

const { cos, exp, log, sin } = Math;
const happens = (chance: number, random: Random): boolean => random.uniform() < chance;
const exponential = (random: Random): number => -log(random.uniform());
const line = (x: number, centre: number, width: number): number => 1 / Math.cosh((x - centre) / width) ** 2;

const missRate = (x: number): number => 0.006 + 0.004 * sin(5 * x);
const failRate = (x: number): number => 0.05 + 0.15 * x;
const crashRate = (x: number): number => 0.002 * exp(2.5 * x);
const wetDays = (x: number): number => 0.08 - 0.06 * cos((2 * Math.PI * x) / 365);

/** Rare large values, skew and mostly zeros. The method was not developed on any of them. */
export const RARE_EVENTS: Suite = {
  "cache misses": {
    domain: [0, 2],
    f: (x) => 2 + x + 250 * missRate(x),
    draw: (x, random) => (2 + x) * (0.9 + 0.2 * random.uniform()) + (happens(missRate(x), random) ? 250 : 0),
  },
  // Each failure doubles the wait.
  "back-off": {
    domain: [0, 1],
    f: (x) => (1 - failRate(x)) / (1 - 2 * failRate(x)),
    draw(x, random) {
      let wait = 1;
      while (happens(failRate(x), random)) wait *= 2;
      return wait;
    },
  },
  // The customers served before a queue at this load is empty again.
  "busy period": {
    domain: [0.1, 0.85],
    f: (load) => 1 / (1 - load),
    draw(load, random) {
      let served = 0;
      for (let waiting = 1; waiting > 0; ) {
        if (happens(load / (1 + load), random)) waiting++;
        else [waiting, served] = [waiting - 1, served + 1];
      }
      return served;
    },
  },
  // Weibull, of shape 1/3.
  fatigue: {
    domain: [1, 3],
    f: (stress) => 6 / stress ** 2,
    draw: (stress, random) => exponential(random) ** 3 / stress ** 2,
  },
  crashes: {
    domain: [0, 1],
    f: (x) => 5 * Math.sqrt(1 + 3 * x) - 80 * crashRate(x),
    draw: (x, random) =>
      5 * Math.sqrt(1 + 3 * x) +
      0.3 * random.normal() -
      (happens(crashRate(x), random) ? 40 + 80 * random.uniform() : 0),
  },
  rainfall: {
    domain: [0, 365],
    f: (day) => 4 * exp(0.5) * wetDays(day),
    draw: (day, random) => (happens(wetDays(day), random) ? 4 * exp(random.normal()) : 0),
  },
  // E[z²] under a shift of z, by importance weights.
  reweighting: {
    domain: [-1, 1.2],
    f: (shift) => 1 + shift * shift,
    draw(shift, random) {
      const z = random.normal();
      return z * z * exp(shift * z - (shift * shift) / 2);
    },
  },
  "cosmic rays": {
    domain: [400, 700],
    f: (nm) => 1 + 2 * line(nm, 520, 25) + 0.004 * 30,
    draw: (nm, random) =>
      1 + 2 * line(nm, 520, 25) + 0.1 * random.normal() + (happens(0.004, random) ? 30 * exponential(random) : 0),
  },
  // Normal noise, and a small line in each of two loud windows.
  "two lines": {
    ...withNoise(
      (x) => log(1 + x) + 0.4 * line(x, 1.1, 0.1) + 0.3 * line(x, 3.2, 0.15),
      (x) => 0.01 + 0.5 * line(x, 1, 0.35) + 0.4 * line(x, 3.1, 0.4),
    ),
    domain: [0, 4],
  },
};
