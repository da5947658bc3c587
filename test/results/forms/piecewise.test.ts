import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../../src/failure.ts";
import { X_SCALES } from "../../../src/math/chebyshev/domain.ts";
import { Y_SCALES } from "../../../src/math/link.ts";
import { analyze } from "../../../src/results/analyze.ts";
import { evaluate } from "../../../src/results/evaluate.ts";
import { BREAK_KINDS } from "../../../src/space/breaks.ts";
import { ON_ALL_SCALES, SAWTOOTH, twoPieces } from "../../support/forms.ts";

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 11));
const at = (x: number, y: number) => ({ x, y: expect.closeTo(y, 11) });
const rising = (x: number) => x;
const STEP = twoPieces(rising, (x) => x + 2);

test("an x on a break belongs to the piece on its right", () => {
  const result = twoPieces(rising, (x) => 5 * x * x);
  const x = [0, 0.5, 1, 2];
  expect(evaluate({ ...result, x }).y).toEqual(near(0, 0.5, 5, 20));
  expect(evaluate({ ...result, x, derivative: 1 }).y).toEqual(near(1, 1, 10, 20));
  expect(evaluate({ ...result, breaks: undefined, ...analyze(result).derivative, x }).y).toEqual(near(1, 1, 10, 20));
  expect(analyze(result).integral).toBeCloseTo(0.5 + 35 / 3, 12);
});

test("pieces lie on the result's scales", () => {
  expect(evaluate({ ...ON_ALL_SCALES, x: [0.25, 1, 3] }).y).toEqual(near(0.2, 0.25, 0.75));
  expect(analyze({ ...ON_ALL_SCALES, level: 0.4 }).roots).toEqual(near(2 / 3, Math.SQRT2));
});

test("a level that is jumped over, or is only a limit, is no root, but the jump's interval may hold a crossing", () => {
  const about = (level: number) => analyze({ ...STEP, level, errorBound: 0.05 });
  expect([1, 2, 3].map((level) => about(level).roots)).toEqual([[], [], [1]]);
  expect(about(2).intervals?.roots).toEqual([[0.99, 1.01]]);
  expect(about(1).intervals?.roots).toEqual([near(0.95, 1.01)]);
  expect(about(0.5).intervals?.roots).toEqual([near(0.45, 0.55)]);
  expect(about(2).extrema).toEqual([]);
});

test("a band that repeats its x keeps each side's own edges outside the jump", () => {
  const band = {
    x: [0, 0.99, 0.99, 1.01, 1.01, 2],
    lower: [-0.1, 0.89, 0.89, 0.89, 2.91, 3.9],
    upper: [0.1, 1.09, 3.11, 3.11, 3.11, 4.1],
  };
  const roots = (level: number) => analyze({ ...STEP, level, band }).intervals?.roots;
  expect([0.5, 2, 3.5].map(roots)).toEqual([[near(0.4, 0.6)], [[0.99, 1.01]], [near(1.4, 1.6)]]);
});

test("the limits at a jump can be extrema, and the optimum", () => {
  const { extrema, maximum, intervals } = analyze({ ...twoPieces(rising, (x) => x - 1.5), errorBound: 0.05 });
  expect(extrema).toEqual([
    { ...at(1, 1), kind: "maximum", certain: true },
    { ...at(1, -0.5), kind: "minimum", certain: true },
  ]);
  expect(maximum).toEqual(at(1, 1));
  expect(intervals?.maximum).toEqual([near(0.89, 1.01)]);
  expect(analyze({ ...SAWTOOTH, errorBound: 0.6 }).extrema.map(({ certain }) => certain)).toEqual([false, false]);
});

test.each(["kink", "given"] as const)("a corner at a %s break is one extremum and one root", (kind) => {
  const { extrema, roots } = analyze({ ...twoPieces(rising, (x) => 2 - x, kind), level: 1, errorBound: 0.1 });
  expect(extrema).toEqual([{ ...at(1, 1), kind: "maximum", certain: true }]);
  expect(roots).toEqual([1]);
});

test("pieces that miss each other where f is continuous make no extrema, and lose no root", () => {
  expect(analyze(twoPieces(rising, (x) => x - 0.01, "detail")).extrema).toEqual([]);
  expect(analyze({ ...twoPieces(rising, (x) => x + 0.01, "kink"), level: 1.005 }).roots).toEqual([1]);
});

test("f may meet a level at a given break that steps over it, and at no other", () => {
  const stretchesAt = (level: number) =>
    analyze({ ...twoPieces(rising, (x) => x + 2, "given"), level, errorBound: 0.1 }).intervals?.roots;
  expect([stretchesAt(2), stretchesAt(5)]).toEqual([[[1, 1]], []]);
});

const [FIRST, SECOND] = STEP.pieces;
test.each([
  [{ pieces: [FIRST, { ...SECOND, domain: [1.5, 2] }] }, "/pieces/1/domain: starts at 1.5, not at 1"],
  [{ domain: [0, 3] }, "/pieces/1/domain: ends at 2, not at 3"],
  [{ pieces: [FIRST, { ...SECOND, domain: [1, 1] }, SECOND], breaks: undefined }, "/pieces/1/domain: must be two"],
  [{ pieces: [FIRST, { ...SECOND, coefficients: [1, null] }] }, "/pieces/1/coefficients/1: must be a finite number"],
  [{ pieces: [] }, "/pieces: must have at least 1 item"],
  [{ pieces: undefined }, "/coefficients: is required, or else `pieces`"],
  [{ coefficients: [1] }, "/coefficients: cannot stand beside `pieces`"],
  [{ breaks: [] }, "/breaks: must have one item fewer"],
  [{ breaks: [{ x: 0.5, kind: "jump", interval: [0, 1] }] }, "/breaks/0/x: must be 1"],
  [{ breaks: [{ x: 1, kind: "jump", interval: [0, 0.5] }] }, "/breaks/0/interval: must hold its x"],
  [{ xScale: "log" }, "/domain: must lie above 0"],
  [{ yScale: "ln" }, '/yScale: must be one of "linear"'],
])("malformed result %# is refused by name", (change, message) => {
  expect(() => evaluate({ ...STEP, x: [1], ...(change as object) })).toThrow(message);
});

test("any pieces on any scales give finite answers in rising x, or a clear error", { tags: "slow" }, () => {
  const coefficients = fc.array(
    fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double({ min: -400, max: 400, noNaN: true })),
    { minLength: 1, maxLength: 5 },
  );
  const request = fc.record({
    series: fc.tuple(coefficients, coefficients, coefficients),
    kind: fc.constantFrom(...BREAK_KINDS),
    reach: fc.constantFrom(0, 0.1, 50),
    xScale: fc.constantFrom(...X_SCALES),
    yScale: fc.constantFrom(...Y_SCALES),
    band: fc.constantFrom(undefined, { x: [1e-6, 1, 1, 9], lower: [0, 0, 0.1, 0], upper: [1, 1, 2, 1] }),
  });
  const ends = [1e-6, 1, 2, 9];
  fc.assert(
    fc.property(request, ({ series, kind, reach, ...fields }) => {
      const pieces = series.map((coefficients, i) => ({ coefficients, domain: [ends[i], ends[i + 1]] }));
      const breaks = [1, 2].map((x) => ({ x, kind, interval: [x - reach, x + reach] }));
      try {
        const analysis = analyze({
          ...fields,
          pieces,
          breaks,
          domain: [1e-6, 9],
          level: 0.5,
          errorBound: 0.1,
        } as never);
        const { roots, minimum, intervals } = analysis;
        expect(JSON.stringify(analysis)).not.toContain("null");
        for (const x of [roots, intervals?.roots.flat() ?? []]) expect(x).toEqual(x.toSorted((a, b) => a - b));
        expect(intervals?.minimum.some(([from, to]) => from - 1e-9 <= minimum.x && minimum.x <= to + 1e-9)).toBe(true);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        expect(error.message).toContain("too large for floating point");
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
