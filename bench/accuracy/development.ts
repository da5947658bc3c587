import { coinFlips, heavyTailed, type Suite, withNoise } from "./problem.ts";

const runge = (x: number): number => 1 / (1 + 25 * x * x);
const loudOn = (from: number, to: number, loud: number, quiet: number) => (x: number) =>
  from <= x && x <= to ? loud : quiet;

/** Cases on [-1, 1] that the adaptive method was developed on. The first four are the paper's. */
export const DEVELOPMENT: Suite = {
  burst: withNoise(runge, loudOn(0, 0.1, 1, 1e-5)),
  half: withNoise(runge, loudOn(0, 1, 1, 1e-5)),
  edge: withNoise(runge, loudOn(0.9, 1, 10, 1e-5)),
  sine: withNoise(runge, (x) => Math.abs(Math.sin(3 * x) + 1e-5)),
  even: withNoise(runge, () => 0.1),
  growing: withNoise(
    (x) => Math.exp(x) * Math.sin(5 * x),
    (x) => 0.02 * Math.exp(2 * x + 2),
  ),
  kink: withNoise(Math.abs, () => 0.1),
  fast: withNoise((x) => Math.sin(40 * x), loudOn(0, 1, 1, 0.01)),
  pole: withNoise(
    (x) => 1 / (1.1 - x),
    (x) => 0.3 * (1.1 - x) ** -1.5,
  ),
  hidden: withNoise((x) => Math.sin(2 * x) + 0.5 * Math.exp(-400 * (x - 0.5) ** 2), loudOn(0.3, 0.7, 1, 0.001)),
  coin: coinFlips((x) => 1 / (1 + Math.exp(-8 * x))),
  heavy: withNoise(runge, (x) => 0.3 + 0.25 * x, heavyTailed),
};
