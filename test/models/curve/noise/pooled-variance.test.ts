import { expect, test } from "vitest";
import { Random } from "../../../../src/math/statistics/random.ts";
import { poolVariances } from "../../../../src/models/curve/noise/pooled-variance.ts";

/** Sample variances of three normal samples each. */
function groupsOf(sigmas: number[]) {
  const random = new Random(1);
  const variance = Float64Array.from(
    sigmas,
    (sigma) => (sigma ** 2 * (random.normal() ** 2 + random.normal() ** 2)) / 2,
  );
  return { variance, dof: variance.map(() => 2) };
}

test.each([60, 3000])(
  "pooling %d groups finds both levels of a jump in σ, and errs only beside it, on the side of noise",
  (count) => {
    const sigmas = Array.from({ length: count }, (_, i) => (i < count / 2 ? 1 : 1e-5));
    const ratios = poolVariances(groupsOf(sigmas)).variance.map((variance, i) => variance / sigmas[i] ** 2);
    expect(Math.min(...ratios)).toBeGreaterThan(0.5);
    expect(Math.max(...ratios.filter((_, i) => Math.abs(i - count / 2) > 3))).toBeLessThan(2);
  },
);

test("a group whose samples happen to agree is judged by its neighbours", () => {
  const groups = groupsOf(Array(40).fill(1));
  groups.variance[20] = 1e-4;
  expect(poolVariances(groups).variance[20]).toBeGreaterThan(0.5);
});

test("a run of zeros among rare events has a variance that is small but not zero", () => {
  const variance = Float64Array.from({ length: 40 }, (_, i) => (i >= 30 ? 0.25 : 0));
  const [first] = poolVariances({ variance, dof: variance.map(() => 9) }, 1).variance;
  expect(first).toSatisfy((value: number) => value > 1e-3 && value < 0.05);
});

test("a group without repeats takes after its noisier neighbour", () => {
  const pooled = poolVariances({
    variance: Float64Array.of(1e-12, 1e-12, 0, 1, 1),
    dof: Float64Array.of(50, 50, 0, 50, 50),
  });
  expect(pooled.variance[2]).toBeCloseTo(1, 6);
});
