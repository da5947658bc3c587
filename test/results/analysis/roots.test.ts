import fc from "fast-check";
import { expect, test } from "vitest";
import { clenshaw, type Series } from "../../../src/math/chebyshev/series.ts";
import { outline } from "../../../src/results/analysis/outline.ts";
import { Polynomial } from "../../../src/results/analysis/polynomial.ts";
import { findRoots } from "../../../src/results/analysis/roots.ts";
import { chebyshevT, EPS, interpolate, maxDifference, randomValues } from "../../support/numerics.ts";

const rootsOf = ({ coefficients, domain }: Series, level = 0) =>
  findRoots(outline(new Polynomial(coefficients)), domain, level);
const withRoots = (roots: number[]) => interpolate((x) => roots.reduce((p, root) => p * (x - root), 1), roots.length);
const list = (length: number, item: (k: number) => number) => Array.from({ length }, (_, k) => item(k));

test.each([1, 2, 7, 50, 65, 1000, 4096])("T%i has all its roots, to rounding", (n) => {
  const expected = list(n, (k) => -Math.cos(((k + 0.5) * Math.PI) / n));
  expect(maxDifference(rootsOf(chebyshevT(n)), expected)).toBeLessThan(6 * EPS);
});

test.each([2, 10, 64, 300, 1000])("T%i touches 1 at each of its maxima, once", (n) => {
  const expected = list(n / 2 + 1, (k) => -Math.cos((2 * k * Math.PI) / n));
  expect(maxDifference(rootsOf(chebyshevT(n), 1), expected)).toBeLessThan(6 * EPS);
});

test.each([2, 3, 4, 5, 6, 9, 12])("a root of multiplicity %i is found once, to rounding", (multiplicity) => {
  for (const root of [0, 0.3, -0.55]) {
    // The top two coefficients fix the root. They are 2^m times smaller than the values, whose rounding they carry.
    const conditioning = (2 * (1 + Math.abs(root))) ** multiplicity;
    const found = rootsOf(withRoots(Array(multiplicity).fill(root)));
    expect(maxDifference(found, [root])).toBeLessThan(EPS * conditioning);
  }
});

test.each([2, 3, 4])("so are those of a sine to the power %i, ends included", (power) => {
  const series = interpolate((x) => Math.sin(Math.PI * x) ** power, 60 + 45 * power, [0, 20]);
  expect(maxDifference(rootsOf(series), list(21, Number))).toBeLessThan(1e-11);
});

test("hundreds of roots are found, and those at the ends are the ends exactly", () => {
  const roots = rootsOf(interpolate(Math.sin, 900, [0, 500 * Math.PI]));
  const expected = list(501, (k) => k * Math.PI);
  expect(maxDifference(roots, expected)).toBeLessThan(1e-12);
  expect([roots[0], roots[500]]).toEqual([0, 500 * Math.PI]);
});

test("a root at the end of a narrow domain far from 0 is found, and one beyond the end is not", () => {
  const domain = [1000.1, 1000.3] as const;
  expect(rootsOf({ coefficients: [0.1, 0.1], domain })).toEqual([1000.1]);
  expect(rootsOf(interpolate((x) => Math.log(x / 1000.3), 5, domain))).toEqual([1000.3]);
  expect(rootsOf({ coefficients: [0.1 + 1e-10, 0.1], domain })).toEqual([]);
});

test("close roots stay apart, and a near miss is no root", () => {
  expect(maxDifference(rootsOf(withRoots([0.3, 0.300001])), [0.3, 0.300001])).toBeLessThan(1e-9);
  expect(rootsOf(withRoots([0.3, 0.3000002]))).toHaveLength(2);
  expect(rootsOf(withRoots([0.3, 0.3]), -1e-14)).toEqual([]);
});

test("1e18·(x - 15000) on [1e4, 2e4] has the one root 15000", () => {
  expect(rootsOf(interpolate((x) => 1e18 * (x - 15000), 1, [1e4, 2e4]))).toEqual([15000]);
});

test("constants have no roots, and trailing zeros change nothing", () => {
  for (const coefficients of [[0], [3], [0, 0, 0], [3, 0]])
    for (const level of [0, 3]) expect(rootsOf({ coefficients, domain: [0, 1] }, level)).toEqual([]);
  expect(rootsOf({ coefficients: [1, 2, ...Array(500).fill(0)], domain: [-1, 1] })).toEqual([-0.5]);
});

test("planted roots of any multiplicity are found at any scale of x and y", () => {
  const planted = fc.uniqueArray(fc.tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: 1, max: 3 })), {
    selector: ([fifths]) => fifths,
    minLength: 1,
    maxLength: 4,
  });
  const scale = (most: number) => fc.integer({ min: -most, max: most }).map((exponent) => 10 ** exponent);
  fc.assert(
    fc.property(planted, scale(290), scale(200), (roots, height, radius) => {
      const { coefficients } = withRoots(roots.flatMap(([fifths, times]) => Array(times).fill(fifths / 5)));
      const found = rootsOf({ coefficients: coefficients.map((c) => c * height), domain: [-radius, radius] });
      const expected = roots.map(([fifths]) => (radius * fifths) / 5).sort((a, b) => a - b);
      expect(maxDifference(found, expected) / radius).toBeLessThan(1e-8);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a random series vanishes at each root, and has one for every sign change on a fine grid", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 200 }), fc.nat(), (size, seed) => {
      const coefficients = randomValues(size, seed);
      const roots = rootsOf({ coefficients, domain: [-1, 1] });
      expect(roots.every((t, i) => Math.abs(clenshaw(coefficients, t)) < 1e-10 && !(t <= roots[i - 1]))).toBe(true);
      const grid = list(4001, (k) => -Math.cos((k * Math.PI) / 4000));
      const signs = grid.map((t) => clenshaw(coefficients, t) > 0);
      const missed = grid.filter(
        (t, k) => k > 0 && signs[k] !== signs[k - 1] && !roots.some((root) => root >= grid[k - 1] && root <= t),
      );
      expect(missed).toEqual([]);
    }),
    { seed: 1, numRuns: 60 },
  );
});
