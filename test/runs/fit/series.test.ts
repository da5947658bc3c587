import { expect, test } from "vitest";
import { evaluate, type FitResult, fit } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { codesOf } from "../../support/runs.ts";

type Curve = (x: number) => number;

const wave = (x: number) => Math.sin(2 * Math.PI * x);
const even = (rows: number, end: number) => Array.from({ length: rows }, (_, i) => (end * i) / (rows - 1));
const holds = ({ band }: FitResult, f: Curve) => band.x.every((x, k) => band.lower[k] <= f(x) && f(x) <= band.upper[k]);

function rows(x: number[], f: Curve, sigma: number, memory = 0, seed = 1) {
  const random = new Random(seed);
  let noise = 0;
  const y = x.map((at) => {
    noise = memory * noise + sigma * random.normal();
    return f(at) + noise;
  });
  return { x, y };
}

function rmsError(result: FitResult, f: Curve) {
  const x = even(4001, result.domain[1]);
  return Math.hypot(...evaluate({ ...result, x }).y.map((y, i) => y - f(x[i]))) / Math.sqrt(x.length);
}

test.each<[string, number[], Curve, number, number]>([
  ["25 periods", even(250, 25), wave, 0.2, 0.06],
  ["60 periods", even(2000, 60), wave, 0.3, 0.04],
  [
    "a year by the hour",
    even(8760, 8759),
    (t) => 10 - 8 * Math.cos((2 * Math.PI * t) / 8760) - 4 * Math.cos((2 * Math.PI * t) / 24),
    1.5,
    0.15,
  ],
  ["harmonics on a trend", even(400, 30), (x) => wave(x) + wave(2 * x) / 2 + Math.exp(x / 20), 0.2, 0.07],
  ["rows with gaps", even(400, 399).filter((x) => x % 7 < 5), (x) => Math.sin(x / 3), 0.3, 0.1],
  ["a fading wave", even(400, 40), (x) => Math.exp(-x / 10) * wave(x), 0.05, 0.04],
  ["a chirp", even(300, 1), (x) => wave(5 * x + 15 * x * x), 0.2, 0.15],
  ["a wave without noise", even(300, 25), (x) => wave(x) + x / 10, 0, 1e-9],
])("%s: followed, within the band", { tags: "slow" }, (_, x, f, sigma, limit) => {
  const result = fit(rows(x, f, sigma));
  expect(rmsError(result, f)).toBeLessThan(limit);
  expect([holds(result, f), codesOf(result)]).toEqual([true, []]);
});

test.each([{ degree: 3 }, { maxDegree: 20 }])("a wave that %o cannot follow is in the band, and named", (limit) => {
  const result = fit({ ...rows(even(250, 25), wave, 0.2), sigma: 0.2, ...limit });
  expect([result.degree, holds(result, wave), codesOf(result)]).toEqual([
    Object.values(limit)[0],
    true,
    ["unresolved"],
  ]);
});

test.each([1, 2, 3])(
  "noise with a memory gets a low degree, a band that holds and a warning (seed %i)",
  { tags: "slow" },
  (seed) => {
    const f = (x: number) => Math.sin(3 * x);
    const result = fit(rows(even(300, 2), f, 0.12, 0.8, seed));
    expect(result.degree).toBeLessThan(40);
    expect([holds(result, f), codesOf(result)]).toEqual([true, ["correlated-noise"]]);
  },
);

test("rare ones are not taken for a memory or an oscillation", () => {
  const random = new Random(1);
  const x = even(600, 1);
  const { warnings } = fit({ x, y: x.map(() => Number(random.uniform() < 0.03)) });
  expect(warnings.filter(({ message }) => /memory|swing/.test(message))).toEqual([]);
});

test("white noise gets no lines", () => {
  const result = fit(rows(even(300, 1), () => 0, 1));
  expect(result.degree).toBeLessThan(8);
  expect(codesOf(result)).toEqual([]);
});

test("a wave of too few periods for a line is not taken for the noise's memory", () => {
  expect(rmsError(fit(rows(even(72, 6), wave, 0.25, 0.4)), wave)).toBeLessThan(0.35);
});
