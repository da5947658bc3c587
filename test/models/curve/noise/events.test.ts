import { describe, expect, test } from "vitest";
import { approximate, fit } from "../../../../src/index.ts";
import { Random } from "../../../../src/math/statistics/random.ts";
import { findEvents } from "../../../../src/models/curve/noise/events.ts";
import { scatterOf } from "../../../../src/models/curve/noise/scatter.ts";
import { gatherNodes } from "../../../../src/samples/nodes.ts";
import { oracleOf } from "../../../support/oracle-of.ts";
import { bandHolds, errorAgainst, halfWidthAt } from "../../../support/runs.ts";
import { planOf } from "../../../support/sampling.ts";

type Draw = (x: number, random: Random) => number;
const rarely = (chance: number, random: Random) => Number(random.uniform() < chance);
const shock: Draw = (x, random) => (x - 0.3) ** 2 + 0.05 * random.normal() + 100 * rarely(0.01, random);
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

async function runsOf(draw: Draw, budget: number, count: number) {
  const results = [];
  for (let seed = 1; seed <= count; seed++) {
    const random = new Random(seed, 7);
    results.push(await approximate({ oracle: (x) => draw(x, random), domain: [0, 1], budget, seed }));
  }
  return results;
}

describe("the scatter of four sweeps", () => {
  async function sweeps(draw: Draw) {
    const x = Array.from({ length: 200 }, (_, i) => (i % 50) / 50);
    const plan = planOf(x, Array(200).fill(5));
    const answers = [{ plan, moments: await oracleOf(draw, new Random(1))(plan) }];
    const nodes = gatherNodes(answers);
    return { nodes, scatter: scatterOf(nodes, answers) };
  }

  test("adds up to each node's squares and degrees of freedom", async () => {
    const { nodes, scatter } = await sweeps(shock);
    const parts = [28, 29, 30, 31];
    expect([scatter.starts[7], scatter.starts[8], parts.map((k) => scatter.dof[k])]).toEqual([28, 32, [4, 5, 5, 5]]);
    expect(4 * mean(parts.map((k) => scatter.dof[k] * scatter.variance[k]))).toBeCloseTo(nodes.squares[7], 9);
  });

  test("shows the size of rare events", async () => {
    const { size } = findEvents((await sweeps(shock)).scatter, () => true);
    expect(Math.sqrt(size)).toSatisfy((value: number) => value > 75 && value < 125);
  });

  test("shows none in a burst of normal noise, even of one node", async () => {
    const { scatter } = await sweeps((x, random) => (x === 0.5 ? 1 : 1e-5) * random.normal());
    expect(findEvents(scatter, () => true).size).toBe(0);
  });
});

test.each([
  ["a rare large value", shock, (x: number) => (x - 0.3) ** 2 + 1, 0.4],
  ["a rare outage", (x, random) => (10 + x) * (1 - rarely(0.02, random)), (x: number) => 0.98 * (10 + x), 0.06],
  ["skew", (x, random) => Math.exp(x + 1.5 * random.normal()), (x: number) => Math.exp(x + 1.125), 1],
] as [string, Draw, (x: number) => number, number][])(
  "with %s, the result is the mean, within its bound and unwarned",
  { tags: "slow" },
  async (_, draw, f, most) => {
    const results = await runsOf(draw, 20_000, 10);
    expect(mean(results.map((result) => errorAgainst(result, f)))).toBeLessThan(most);
    expect(results.filter((result) => errorAgainst(result, f) > result.errorBound)).toEqual([]);
    expect(results.flatMap(({ warnings }) => warnings)).toEqual([]);
  },
);

test("rare large values leave no bias that more runs would show", { tags: "slow" }, async () => {
  // The mean over the domain of T₀'s weight is 1.165, and that of 40 runs has a standard error of 0.03.
  const results = await runsOf(shock, 3000, 40);
  expect(mean(results.map(({ coefficients }) => coefficients[0]))).toBeCloseTo(1.165, 0.75);
});

test("an event seen in a loud stretch widens the band in a quiet one, where it could have been missed", async () => {
  const draw =
    (size: number): Draw =>
    (x, random) =>
      x > 0.5 ? random.normal() + size * rarely(0.005, random) : 1e-4 * random.normal();
  const [[plain], [eventful]] = [await runsOf(draw(0), 10_000, 1), await runsOf(draw(50), 10_000, 1)];
  expect(halfWidthAt(plain, 0.1)).toBeLessThan(0.01);
  expect(halfWidthAt(eventful, 0.1)).toBeGreaterThan(0.04);
});

describe("in a table", () => {
  const x = Array.from({ length: 2000 }, (_, i) => i / 1999);

  test.each([1, 2, 3, 8, 21])("rare ones give their chance (seed %d)", (seed) => {
    const [f, random] = [(at: number) => 0.02 + 0.03 * at, new Random(seed)];
    const result = fit({ x, y: x.map((at) => rarely(f(at), random)) });
    expect(errorAgainst(result, f)).toBeLessThan(0.04);
    expect(result.errorBound).toBeLessThan(0.1);
  });

  test("rare large values count in the mean", () => {
    const [f, random] = [(at: number) => (at - 0.3) ** 2 + 1, new Random(1)];
    const result = fit({ x, y: x.map((at) => shock(at, random)) });
    expect(errorAgainst(result, f)).toBeLessThan(0.7);
    expect(bandHolds(result, f)).toBe(true);
  });
});
