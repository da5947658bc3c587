import { expect, test } from "vitest";
import { LINKS } from "../../../src/math/link.ts";
import { marginToEdge, reachesTheEdge } from "../../../src/models/link/edge.ts";
import { linkedNodes, refuseOutOfRange } from "../../../src/models/link/range.ts";
import { MAX_MOVE, settleTangent, variancePower } from "../../../src/models/link/tangent.ts";

/** Nodes of 100 samples each, with these means and sample variances. */
function nodesOf(means: number[], varianceAt: (mean: number) => number) {
  const mean = Float64Array.from(means);
  const count = mean.map(() => 100);
  return { x: mean.map((_, i) => i), asked: count, count, mean, squares: mean.map((y) => 99 * varianceAt(y)) };
}

test("a margin in ln f is exact where f, or its root, has constant variance", () => {
  expect(marginToEdge(0.5, 0)).toBeCloseTo(-Math.log(1 - 0.5), 14);
  expect(marginToEdge(0.5, 1)).toBeCloseTo(-Math.log((1 - 0.25) ** 2), 14);
  expect(marginToEdge(0.5, 2)).toBe(0.5);
  expect([0, 1, 2].map((power) => reachesTheEdge(1, power))).toEqual([true, false, false]);
});

test("the linearisation converges to the link of the mean, in steps of limited length", () => {
  const newton = (eta: Float64Array) => ({
    fitted: eta.map((at) => at + 50 * Math.exp(-at) - 1),
    isSettled: ([square]: Float64Array) => square < 1e-20,
  });
  expect(settleTangent(Float64Array.of(0), [-9, 9], 1, newton)[0]).toBe(MAX_MOVE);
  expect(settleTangent(Float64Array.of(0), [-9, 9], 30, newton)[0]).toBeCloseTo(Math.log(50), 12);
});

test.each([0, 1, 2])("a variance of f to the power %i is recognised", (power) => {
  const nodes = nodesOf([0.1, 1, 10], (mean) => mean ** power);
  expect(variancePower(nodes, nodes.mean, nodes.mean, LINKS.log)).toBe(power);
});

test("a mean is refused only if it is out of range by more than its noise", () => {
  const check = (mean: number) => () =>
    refuseOutOfRange(
      nodesOf([1, mean], () => 1),
      Float64Array.of(1, 1),
      LINKS.log,
      (node) => `node ${node}`,
    );
  expect(check(-0.1)).not.toThrow();
  expect(check(-1)).toThrow("node 1");
  expect(
    linkedNodes(
      nodesOf([0.2], () => 0),
      LINKS.logit,
    ).mean[0],
  ).toBeCloseTo(Math.log(1 / 4), 14);
});
