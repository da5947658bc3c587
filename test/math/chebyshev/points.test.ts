import fc from "fast-check";
import { expect, test } from "vitest";
import { fromUnit, toUnit } from "../../../src/math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../../src/math/chebyshev/points.ts";
import { EPS, maxDifference } from "../../support/numerics.ts";

const end = fc.double({ min: -1e300, max: 1e300, noNaN: true });
const domains = fc
  .tuple(end, end)
  .map(([a, b]) => [Math.min(a, b), Math.max(a, b)] as const)
  .filter(([a, b]) => b - a > 1e-290);

test("the points are -cos(iπ/n), exactly symmetric, and the middle alone if there is one", () => {
  const points = chebyshevPoints(101);
  const cosines = points.map((_, i) => -Math.cos((i * Math.PI) / 100));
  expect(maxDifference(points, cosines)).toBeLessThan(3 * EPS);
  expect(points.every((t, i) => t === -points[100 - i])).toBe(true);
  expect([...chebyshevPoints(1, [2, 4])]).toEqual([3]);
});

test("on any domain the points start at a, end at b, and never fall", () => {
  fc.assert(
    fc.property(domains, fc.integer({ min: 2, max: 500 }), (domain, count) => {
      const points = chebyshevPoints(count, domain);
      return points[0] === domain[0] && points.at(-1) === domain[1] && points.every((x, i) => !(x < points[i - 1]));
    }),
    { seed: 1, examples: [[[283.72074879785936, 335.0101119042838], 33]] },
  );
});

test("the ends map to exactly ∓1, and no point of the domain maps beyond them", () => {
  fc.assert(
    fc.property(domains, fc.double({ min: -1, max: 1, noNaN: true }), (domain, t) => {
      expect(domain.map((x) => toUnit(x, domain))).toEqual([-1, 1]);
      expect(Math.abs(toUnit(fromUnit(t, domain), domain))).toBeLessThanOrEqual(1);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("mapping there and back loses only the rounding of x", () => {
  fc.assert(
    fc.property(domains, fc.double({ min: -1, max: 1, noNaN: true }), ([a, b], t) => {
      const back = toUnit(fromUnit(t, [a, b]), [a, b]);
      expect(Math.abs(back - t)).toBeLessThan(4 * EPS * (1 + Math.max(-a, b) / (b - a)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
