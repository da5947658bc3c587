import { expect, test } from "vitest";
import { analyze, evaluate } from "../../../src/index.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { cube, ISHIGAMI, POWER_LAW, randomSurface, sumOfProducts } from "../../support/surfaces.ts";

const { PI, exp, log } = Math;
const near = (value: number, digits = 11) => expect.closeTo(value, digits);

test("Ishigami's function has its closed forms", () => {
  const { integral, minimum, maximum, sensitivity } = analyze(ISHIGAMI);
  const [ofA, ofB, ofAC] = [(1 + PI ** 4 / 50) ** 2 / 2, 49 / 8, (8 * PI ** 8) / 22_500];
  const share = (part: number) => near(part / (ofA + ofB + ofAC));
  expect(sensitivity).toEqual({
    a: { first: share(ofA), total: share(ofA + ofAC) },
    b: { first: share(ofB), total: share(ofB) },
    c: { first: share(0), total: share(ofAC) },
  });
  expect(integral).toBeCloseTo(3.5 * (2 * PI) ** 3, 9);
  expect([minimum.y, maximum.y]).toEqual([near(-1 - PI ** 4 / 10), near(8 + PI ** 4 / 10)]);
  expect(maximum.x.map(Math.abs)).toEqual([near(PI / 2, 6), near(PI / 2, 6), PI]);
});

test.each([1, 1e200, 1e-200])("a product of six factors, times %d, has its indices", (size) => {
  const weights = [3, 2, 1, 0.5, 0.1, 0];
  // 1 + w·(3t² − 1) has mean 1 and variance 4w²/5.
  const product = sumOfProducts(cube("a b c d e constructor"), [weights.map((w) => (t) => 1 + w * (3 * t * t - 1))]);
  const variances = weights.map((w) => 0.8 * w * w);
  const square = variances.reduce((all, v) => all * (1 + v), 1);
  const { sensitivity } = analyze({ ...product, coefficients: product.coefficients.map((c) => c * size) });
  expect(Object.values(sensitivity)).toEqual(
    variances.map((v) => ({ first: near(v / (square - 1)), total: near((v * square) / (1 + v) / (square - 1)) })),
  );
});

test("on log scales the integral and optima are of y, and the indices of ln y for log-uniform inputs", () => {
  const { integral, integralError, minimum, maximum, sensitivity } = analyze(POWER_LAW);
  expect(integral / (((exp(2) - exp(-1)) * 999.999) / 3)).toBeCloseTo(1, 12);
  expect(integralError).toBeLessThan(1e-10 * integral);
  expect([minimum, maximum]).toEqual([
    { x: [-1, 0.1], y: near(exp(-1) / 100) },
    { x: [2, 10], y: near(100 * exp(2), 9) },
  ]);
  const share = near(9 / (9 + (2 * log(100)) ** 2));
  expect(sensitivity.load).toEqual({ first: share, total: share });
});

test.each([10, 1e6, 1e200])("the integral is in x on a log scale up to %d", (b) => {
  const variables = [
    ...cube("load", [0, 3]),
    { name: "rate", domain: [1, b] as [number, number], scale: "log" as const },
  ];
  const { integral } = analyze(sumOfProducts(variables, [[(load) => load * load, log]]));
  expect(integral / (9 * (b * log(b) - b + 1))).toBeCloseTo(1, 10);
});

test("a cubature's stated error covers its true one, also where its points run out", { tags: "slow" }, () => {
  const peak = sumOfProducts(
    cube("a b c d e f"),
    [0, 1, 2, 3, 4, 5].map((j) => [...Array(j), (t: number) => -25 * t * t]),
  );
  const { integral, integralError = 0 } = analyze({ ...peak, yScale: "log" });
  expect(Math.abs(integral - (PI / 25) ** 3)).toBeLessThan(integralError);
  expect(integralError).toBeLessThan(integral / 2);
  const step = sumOfProducts(cube("a b"), [[(a) => 100 * (a - 0.01)]]);
  expect(analyze({ ...step, yScale: "logit" }).integral).toBeCloseTo(1.98, 10);
});

test("the minimum is found along a narrow, curved valley", () => {
  const rosenbrock = sumOfProducts(cube("a b", [-2, 2.5]), [
    [(a) => (1 - a) ** 2 + 100 * a ** 4],
    [(a) => -200 * a * a, (b) => b],
    [undefined, (b) => 100 * b * b],
  ]);
  expect(analyze(rosenbrock).minimum).toEqual({ x: [near(1, 5), near(1, 5)], y: near(0, 9) });
});

test.each([[[40, 40]], [[12, 12, 12]], [[6, 6, 6, 6, 6, 6]]])(
  "no point beats the optima at degrees %j",
  { tags: "slow" },
  (degrees) => {
    const surface = randomSurface(degrees, 100, 1);
    const random = new Random(2);
    const x = Array.from({ length: 20_000 }, () => degrees.map(() => Math.cos(PI * random.uniform())));
    const { y } = evaluate({ ...surface, x });
    const { minimum, maximum } = analyze(surface);
    expect(minimum.y).toBeLessThanOrEqual(Math.min(...y));
    expect(maximum.y).toBeGreaterThanOrEqual(Math.max(...y));
    expect(evaluate({ ...surface, x: [minimum.x, maximum.x] }).y).toEqual([near(minimum.y), near(maximum.y)]);
  },
);

test("a constant has no sensitivity, and a single variable of high degree has all of it", () => {
  expect(analyze({ variables: cube("a b"), coefficients: [3], indices: [[0, 0]] })).toMatchObject({
    integral: 12,
    minimum: { y: 3 },
    sensitivity: { a: { first: 0, total: 0 } },
  });
  expect(analyze({ variables: cube("a"), coefficients: [1, 1], indices: [[1], [2000]] })).toMatchObject({
    integral: near(2 / (1 - 2000 ** 2)),
    maximum: { x: [1], y: near(2) },
    sensitivity: { a: { first: 1, total: 1 } },
  });
});
