import type { Random } from "../../src/math/statistics/random.ts";

/** A standard test function, with a noise that varies over its box. `minima` are all of its global ones. */
export interface Landscape {
  box: [number, number][];
  f(x: number[]): number;
  sigma(x: number[]): number;
  minima: number[][];
}

const { cos, exp, PI } = Math;
const cube = (count: number, low: number, high: number): [number, number][] =>
  Array.from({ length: count }, () => [low, high]);

const branin = ([a, b]: number[]): number =>
  (b - (5.1 * a * a) / (4 * PI * PI) + (5 * a) / PI - 6) ** 2 + 10 * (1 - 1 / (8 * PI)) * cos(a) + 10;

const HARTMANN = [
  { depth: 1, rates: [3, 10, 30], centre: [0.3689, 0.117, 0.2673] },
  { depth: 1.2, rates: [0.1, 10, 35], centre: [0.4699, 0.4387, 0.747] },
  { depth: 3, rates: [3, 10, 30], centre: [0.1091, 0.8732, 0.5547] },
  { depth: 3.2, rates: [0.1, 10, 35], centre: [0.0381, 0.5743, 0.8828] },
];

export const LANDSCAPES: Record<string, Landscape> = {
  branin: {
    box: [
      [-5, 10],
      [0, 15],
    ],
    f: branin,
    sigma: (x) => 2 + 0.1 * branin(x),
    minima: [
      [-PI, 12.275],
      [PI, 2.275],
      [3 * PI, 2.475],
    ],
  },
  camel: {
    box: [
      [-2, 2],
      [-1, 1],
    ],
    f: ([a, b]) => (4 - 2.1 * a * a + a ** 4 / 3) * a * a + a * b + (4 * b * b - 4) * b * b,
    sigma: ([a, b]) => 0.5 * exp(a / 2 + b / 2),
    minima: [
      [0.089842, -0.712656],
      [-0.089842, 0.712656],
    ],
  },
  hartmann: {
    box: cube(3, 0, 1),
    f: (x) =>
      HARTMANN.reduce(
        (total, { depth, rates, centre }) =>
          total - depth * exp(-x.reduce((sum, at, j) => sum + rates[j] * (at - centre[j]) ** 2, 0)),
        0,
      ),
    sigma: ([, b]) => 0.1 + 0.4 * b,
    minima: [[0.114589, 0.555649, 0.852547]],
  },
  "styblinski-tang": {
    box: cube(3, -5, 5),
    f: (x) => x.reduce((total, at) => total + (at ** 4 - 16 * at * at + 5 * at) / 2, 0),
    sigma: ([a, , c]) => 12 + a - c,
    minima: [[-2.903534, -2.903534, -2.903534]],
  },
};

export function drawFrom({ f, sigma }: Landscape, x: number[], random: Random): number {
  return f(x) + sigma(x) * random.normal();
}

export function regretAt({ f, minima }: Landscape, x: number[]): number {
  return f(x) - f(minima[0]);
}
