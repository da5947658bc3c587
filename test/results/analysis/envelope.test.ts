import { expect, test } from "vitest";
import { analyze } from "../../../src/results/analyze.ts";
import { chebyshevT, interpolate } from "../../support/numerics.ts";
import { RUNGE, runFormula } from "../../support/runs.ts";
import { failureOf } from "../../support/sampling.ts";

function bandAround(f: (x: number) => number, reach: (x: number) => number, intervals = 400) {
  const x = Array.from({ length: intervals + 1 }, (_, i) => (2 * i) / intervals - 1);
  return { x, lower: x.map((at) => f(at) - reach(at)), upper: x.map((at) => f(at) + reach(at)) };
}

const close = (...ends: number[]) => ends.map((end) => expect.closeTo(end, 12));
const LINE = { coefficients: [0, 1], domain: [-1, 1] as [number, number] };

test("straight lines join a band's points, which may lie beyond the domain", () => {
  // The edges are 0.8x - 0.4 and 1.1x + 0.2.
  const band = { x: Float64Array.of(-2, 2), lower: [-2, 1.2], upper: [-2, 2.4] };
  expect(analyze({ ...LINE, band }).intervals).toEqual({
    roots: [close(-0.2 / 1.1, 0.5)],
    minimum: [close(-1, -0.5 / 0.8)],
    maximum: [close(0.2 / 1.1, 1)],
  });
});

test("a noisy stretch puts no possible roots in a quiet one", () => {
  const f = (x: number) => 0.3 + 0.1 * Math.sin(9 * x);
  const result = { ...interpolate(f, 40), errorBound: 0.5 };
  const band = bandAround(f, (x) => (x >= 0.5 ? 0.5 : 0.001));
  expect(analyze(result).intervals?.roots).toEqual([[-1, 1]]);
  expect(analyze({ ...result, band }).intervals?.roots).toEqual([[expect.closeTo(0.498, 2), 1]]);
  const certain = analyze({ ...result, band }).extrema.map(({ certain }) => certain);
  expect(certain).toEqual([true, true, true, true, false, false]);
});

test("a band that is narrower than p's bend between its points still holds the crossing", () => {
  const square = (x: number) => x * x;
  const result = { ...interpolate(square, 2), band: bandAround(square, () => 1e-6, 10), level: 0.25 };
  const [, [from, to]] = analyze(result).intervals?.roots ?? [];
  expect([from < Math.sqrt(0.25 - 9e-7), to > Math.sqrt(0.25 + 9e-7)]).toEqual([true, true]);
  const [, sharp] = analyze({ ...result, errorBound: 1e-6 }).intervals?.roots ?? [];
  expect(sharp).toEqual(close(Math.sqrt(0.25 - 1e-6), Math.sqrt(0.25 + 1e-6)));
});

test.each([1, -1])("of equal wiggles on one peak of sign %d, exactly one is certain", (sign) => {
  const { extrema } = analyze({ ...interpolate((x) => -sign * (x * x - 0.04) ** 2, 4), errorBound: 0.01 });
  expect(extrema).toHaveLength(3);
  expect(extrema.filter(({ certain }) => certain)).toMatchObject([{ kind: sign > 0 ? "maximum" : "minimum" }]);
});

test("an extremum is certain just when it stands out by twice the bound", () => {
  const count = (errorBound: number) =>
    analyze({ ...chebyshevT(9), errorBound }).extrema.filter((e) => e.certain).length;
  expect([count(0.999), count(1.001)]).toEqual([8, 0]);
});

test.each([1, 2, 3])("Runge's function in noise has one certain extremum (seed %d)", async (seed) => {
  const { extrema } = analyze(await runFormula(RUNGE, 0.1, { seed }));
  expect(extrema.filter(({ certain }) => certain)).toMatchObject([{ kind: "maximum", x: expect.closeTo(0, 1) }]);
});

test.each<[unknown, string, string]>([
  [3, "/band", "object"],
  [{ x: [-1, 1], lower: [-2, 0] }, "/band/upper", "is required"],
  [{ x: [-1, 1], lower: [-2, Number.NaN], upper: [0, 2] }, "/band/lower/1", "finite number"],
  [{ x: [-1, 1], lower: [-2, 0], upper: [0, 1, 2] }, "/band/upper", "one for each x"],
  [{ x: [1, -1], lower: [0, -2], upper: [2, 0] }, "/band/x/1", "rising"],
  [{ x: [-1, 1], lower: [-2, 3], upper: [0, 2] }, "/band/lower/1", "above `upper`"],
  [{ x: [-1, 0.5], lower: [-2, 0], upper: [0, 2] }, "/band/x", "must cover the domain"],
])("the band %j is refused at %s", async (band, pointer, words) => {
  const { errors } = await failureOf(() => analyze({ ...LINE, band: band as never }));
  expect(errors).toEqual([{ pointer, detail: expect.stringContaining(words) }]);
});
