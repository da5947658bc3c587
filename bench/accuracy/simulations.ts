/** Random experiments whose means are known. */

import type { Random } from "../../src/math/statistics/random.ts";
import { queueWait as queue } from "../../src/oracles/synthetic/simulations.ts";
import type { Problem } from "./problem.ts";

/** A customer's wait in an M/M/1 queue, against the load. */
export const queueWait: Problem = { domain: [0.05, 0.93], f: (load) => load / (1 - load), draw: queue.sample };

/** The bets until a gambler with 3 of 8 coins has none or all, against the chance of winning one. */
export const gamblersRuin: Problem = {
  domain: [0.1, 0.8],
  f(p) {
    const odds = (1 - p) / p;
    const powers = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => odds ** k);
    const upTo = (count: number): number => powers.slice(0, count).reduce((total, power) => total + power, 0);
    // Solves the recurrence in differences, which unlike the closed form has no 0/0 at p = 1/2.
    const losses = (coins: number): number => powers.slice(0, coins).reduce((total, _, k) => total + upTo(k), 0) / p;
    return (losses(8) * upTo(3)) / upTo(8) - losses(3);
  },
  draw(p, random) {
    let bets = 0;
    for (let coins = 3; coins > 0 && coins < 8; bets++) coins += random.uniform() < p ? 1 : -1;
    return bets;
  },
};

function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let product = random.uniform(), limit = Math.exp(-mean); product > limit; product *= random.uniform()) count++;
  return count;
}

const spectrum = (nm: number): number =>
  0.5 + 6 / (1 + ((nm - 486) / 9) ** 2) + 3 * Math.exp(-(((nm - 610) / 20) ** 2));

/** Photons counted from two spectral lines, against the wavelength. */
export const photonCounts: Problem = {
  domain: [400, 700],
  f: spectrum,
  draw: (nm, random) => poisson(spectrum(nm), random),
};

/** Whether a BPSK bit arrives wrong over a Rayleigh channel, against the signal-to-noise ratio in dB. */
export const rayleighFading: Problem = {
  domain: [-5, 25],
  f: (decibels) => (1 - 1 / Math.sqrt(1 + 10 ** (-decibels / 10))) / 2,
  draw: (decibels, random) =>
    Math.sqrt(-2 * 10 ** (decibels / 10) * Math.log(random.uniform())) + random.normal() < 0 ? 1 : 0,
};

const GENERATIONS = 6;

/** Whether a family with a Poisson number of children lasts six generations, against the mean number. */
export const branchingProcess: Problem = {
  domain: [0.3, 2.5],
  f(children) {
    let survival = 1;
    for (let generation = 0; generation < GENERATIONS; generation++) survival = -Math.expm1(-children * survival);
    return survival;
  },
  draw(children, random) {
    const lasts = (generations: number): boolean => {
      if (generations === 0) return true;
      for (let child = poisson(children, random); child > 0; child--) if (lasts(generations - 1)) return true;
      return false;
    };
    return lasts(GENERATIONS) ? 1 : 0;
  },
};
