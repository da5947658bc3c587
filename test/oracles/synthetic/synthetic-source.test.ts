import { expect, test } from "vitest";
import { emptyMoments, sampleVariance } from "../../../src/math/statistics/moments.ts";
import { buildModel } from "../../../src/oracles/synthetic/model.ts";
import { withOffsets } from "../../../src/oracles/synthetic/offsets.ts";
import { listPresets } from "../../../src/oracles/synthetic/presets.ts";
import { type SyntheticSpec, syntheticSpecSchema } from "../../../src/oracles/synthetic/spec.ts";
import { syntheticSource } from "../../../src/oracles/synthetic/synthetic-source.ts";
import { toOracle } from "../../../src/oracles/to-oracle.ts";
import { failureOf, listed, planOf } from "../../support/sampling.ts";

type Spec = Omit<SyntheticSpec, "type">;

const modelOf = (spec: Spec) => buildModel(syntheticSpecSchema.parse({ type: "synthetic", ...spec }));

function oracleOf(spec: Spec, signal?: AbortSignal) {
  const source = syntheticSource([modelOf(spec)], 1);
  return toOracle(spec.correlation ? withOffsets(source) : source, { seed: 1, signal });
}

const singleSamples = async (oracle: ReturnType<typeof oracleOf>, x: number, count: number) => [
  ...(await oracle(planOf(Array(count).fill(x)))).mean,
];
const average = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

// The last column is P(|noise| < σ), which tells the laws apart.
test.each<[Spec, number]>([
  [{ noise: "normal" }, 0.6827],
  [{ noise: "uniform" }, 1 / Math.sqrt(3)],
  [{ noise: "laplace" }, 1 - Math.exp(-Math.SQRT2)],
  [{ noise: "student-t" }, 0.7468],
  [{ noise: "student-t", degreesOfFreedom: 10 }, 0.7103],
  [{ noise: "uniform", correlation: 0.5 }, 1 / Math.sqrt(3)],
])("%j has mean f, deviation sigma and its own shape", async (law, withinSigma) => {
  const oracle = oracleOf({ f: "10*x", sigma: "x", ...law });
  const moments = await oracle(planOf([2], [400_000]));
  expect(Math.abs(moments.mean[0] - 20)).toBeLessThan(0.013);
  expect(Math.abs(sampleVariance(moments, 0) / 4 - 1)).toBeLessThan(0.02);
  const samples = await singleSamples(oracle, 2, 50_000);
  expect(Math.abs(average(samples.map((y) => Number(Math.abs(y - 20) < 2))) - withinSigma)).toBeLessThan(0.008);
});

test("bernoulli samples are 0 or 1, with probability f", async () => {
  const oracle = oracleOf({ f: "x", noise: "bernoulli" });
  expect(new Set(await singleSamples(oracle, 0.3, 100))).toEqual(new Set([0, 1]));
  const { mean, squares } = await oracle(planOf([0, 0.3, 1], [1e5, 1e5, 1e5]));
  expect([...mean]).toEqual([0, expect.closeTo(0.3, 2), 1]);
  expect([...squares]).toEqual([0, expect.closeTo(1e5 * mean[1] * (1 - mean[1]), 6), 0]);
});

test.each(listPresets())("$name has the mean and the noise that it states", async ({ name, domain: [a, b] }) => {
  const { f, sigma } = modelOf({ preset: name });
  const x = [a + 0.1 * (b - a), a + 0.52 * (b - a), b];
  const n = 200_000;
  const moments = await oracleOf({ preset: name })(planOf(x, [n, n, n]));
  x.forEach((at, i) => {
    expect(Math.abs(moments.mean[i] - f(at))).toBeLessThan((4 * sigma(at)) / Math.sqrt(n));
    expect(Math.abs(Math.sqrt(sampleVariance(moments, i)) / sigma(at) - 1)).toBeLessThan(0.04);
  });
});

test("the option's price at the money is Black and Scholes's 10.4506", () => {
  expect(modelOf({ preset: "option-price" }).f(100)).toBeCloseTo(10.4506, 4);
});

test("sigma 0 gives exactly f and no variance, over several calls too", async () => {
  const moments = await oracleOf({ f: "x/3", sigma: 0 })(planOf([0.1, 1], [7, 5e6]));
  expect(listed(moments)).toEqual({ count: [7, 5e6], mean: [0.1 / 3, 1 / 3], squares: [0, 0] });
});

test("scaling f and sigma scales the samples, and an offset in f leaves the variance alone", async () => {
  const plan = planOf([0.5], [1000]);
  const plain = await oracleOf({ f: "x", sigma: 1 })(plan);
  const scaled = await oracleOf({ f: "1e-9*x", sigma: 1e-9 })(plan);
  expect(scaled.mean[0] / plain.mean[0] / 1e-9).toBeCloseTo(1, 14);
  expect(scaled.squares[0] / plain.squares[0] / 1e-18).toBeCloseTo(1, 14);
  expect((await oracleOf({ f: "1e15", sigma: 1 })(plan)).squares).toEqual(plain.squares);
});

test("where f is not finite, the samples are missing", async () => {
  const moments = await oracleOf({ f: "log(x)", sigma: "0*x - (x < 0)" })(planOf([-1, 0, 1], [3, 3, 3]));
  expect(listed(moments)).toEqual({ count: [0, 0, 3], mean: [0, 0, 0], squares: [0, 0, 0] });
});

test.each<[Spec, string]>([
  [{ f: "x", sigma: "x" }, "/oracle/sigma"],
  [{ f: "x", noise: "bernoulli" }, "/oracle/f"],
])("%j is an error at a negative x", async (spec, pointer) => {
  const { errors } = await failureOf(oracleOf(spec)(planOf([0.5, -0.5])));
  expect(errors).toEqual([{ pointer, detail: expect.stringContaining("at x = -0.5") }]);
});

test.each([0.3, 1])(
  "correlation %d joins the j-th samples at two x, and no two samples at one x",
  async (correlation) => {
    const oracle = oracleOf({ f: 0, sigma: 1, correlation });
    const [here, there] = [await singleSamples(oracle, 0, 20_000), await singleSamples(oracle, 1, 20_000)];
    expect(Math.abs(average(here.map((y, j) => y * there[j])) - correlation)).toBeLessThan(0.035);
    for (const lag of [1, 256])
      expect(Math.abs(average(here.slice(lag).map((y, j) => y * here[j])))).toBeLessThan(0.035);
  },
);

test("fully correlated noise is the same at every x, however the samples are split or inherited", async () => {
  const source = syntheticSource([modelOf({ f: 0, sigma: 1, correlation: 1 })], 1);
  const { mean } = await toOracle(withOffsets(source), { seed: 1 })(planOf([0, 1, 1], [1000, 300, 700]));
  expect(0.3 * mean[1] + 0.7 * mean[2]).toBeCloseTo(mean[0], 14);
  const inherited = [{ plan: planOf([1], [300]), moments: emptyMoments(1) }];
  expect((await toOracle(withOffsets(source, inherited), { seed: 1 })(planOf([1], [700]))).mean[0]).toBe(mean[2]);
});

test("an answer depends on its call alone, so a replay may skip the calls before it", async () => {
  const open = () => syntheticSource([modelOf({ f: "x", sigma: 1, correlation: 0.5 })], 1);
  const call = (index: number) => ({
    index,
    seed: index,
    plan: planOf([0], [50]),
    offset: Float64Array.of(50 * index),
  });
  const { signal } = new AbortController();
  const source = open();
  await source.answer(call(0), signal);
  expect(await source.answer(call(1), signal)).toEqual(await open().answer(call(1), signal));
});

test("a long plan gives way to the event loop, so that an abort gets in", async () => {
  await expect(oracleOf({ f: "x", sigma: 1 }, AbortSignal.timeout(10))(planOf([0], [1e13]))).rejects.toMatchObject({
    name: "TimeoutError",
  });
});
