import { heavyTailed, type Suite, withNoise } from "./problem.ts";
import { branchingProcess, gamblersRuin, photonCounts, queueWait, rayleighFading } from "./simulations.ts";

const xLogX = (x: number): number => (x > 0 ? x * Math.log2(x) : 0);
const resonance = (hertz: number): number => 1e-9 / Math.hypot(1 - (hertz / 1.7e6) ** 2, hertz / 1.7e6 / 8);

/** Simulations, other domains and scales, several features and singular ends. The method was developed on these too. */
export const VARIED: Suite = {
  queue: queueWait,
  ruin: gamblersRuin,
  photons: photonCounts,
  fading: rayleighFading,
  branching: branchingProcess,
  resonance: {
    ...withNoise(
      resonance,
      (hertz) => 2e-10 + 0.15 * resonance(hertz),
      (random) => Math.log(random.uniform() / random.uniform()) / Math.SQRT2,
    ),
    domain: [1e6, 3e6],
  },
  "cube root": { ...withNoise(Math.cbrt, (x) => 0.1 + 0.02 * x), domain: [0, 8] },
  entropy: {
    ...withNoise(
      (p) => -xLogX(p) - xLogX(1 - p),
      (p) => 0.05 + 0.3 * p,
    ),
    domain: [0, 1],
  },
  semicircle: {
    ...withNoise(
      (x) => Math.sqrt(Math.max(0, 9 - x * x)),
      (x) => (x < 1 ? 0.1 : 0.5),
    ),
    domain: [-3, 3],
  },
  landscape: {
    ...withNoise(
      (x) => 1 / Math.cosh(3 * (x - 2)) + 0.3 * Math.abs(x - 5) + Math.atan(4 * (x - 8)),
      (x) => 0.25 + 0.15 * Math.cos(x),
    ),
    domain: [0, 10],
  },
  ripples: {
    ...withNoise(
      (x) => Math.sin(x) / x,
      (x) => 0.3 / Math.sqrt(x),
      heavyTailed,
    ),
    domain: [1, 40],
  },
  spread: {
    ...withNoise(
      (x) => 1e6 + Math.min(30, Math.max(0, x - 85)),
      (x) => x / 25,
      (random) => Math.sqrt(12) * (random.uniform() - 0.5),
    ),
    domain: [50, 150],
  },
};
