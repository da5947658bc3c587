import { expect, test } from "vitest";
import { approximate } from "../../../src/index.ts";
import { chebyshevPoints } from "../../../src/math/chebyshev/points.ts";
import { Random } from "../../../src/math/statistics/random.ts";
import { gatherNodes } from "../../../src/samples/nodes.ts";
import { roundingWarning } from "../../../src/samples/steadiness/rounding.ts";
import { oracleOf } from "../../support/oracle-of.ts";

type Draw = (x: number, random: Random) => number;

test.each<[string, Draw]>([
  ["1", (x, random) => Math.round(10 * Math.sin(3 * x) + 0.1 * random.normal())],
  ["0.01", (x, random) => Number((Math.sin(3 * x) + 0.001 * random.normal()).toFixed(2))],
])("rounding to %s, coarse beside the noise, is named with its remedy", async (step, draw) => {
  const random = new Random(1);
  const { warnings } = await approximate({ oracle: (x) => draw(x, random), domain: [0, 2], budget: 2000, seed: 1 });
  expect(warnings.find(({ code }) => code === "no-variation")?.message).toMatch(
    new RegExp(`steps of ${step},.*more digits`),
  );
});

const successes = (trials: number, chance: number, random: Random) =>
  Array.from({ length: trials }).filter(() => random.uniform() < chance).length;

test.each<[string, Draw]>([
  ["a coin", (x, random) => successes(1, 1 / (1 + Math.exp(-20 * x)), random)],
  ["a count with a ceiling", (x, random) => successes(4, 1 / (1 + Math.exp(-12 * x)), random)],
  ["a count that is mostly 0", (x, random) => successes(100, 0.03 * x ** 4, random)],
  ["rounding finer than the noise", (x, random) => Math.round(10 * x + 0.6 * random.normal())],
  ["faint noise", (x, random) => x + 1e-6 * random.normal()],
])("%s is no staircase", async (_, draw) => {
  const x = chebyshevPoints(65);
  const oracle = oracleOf(draw, new Random(1));
  const answers = [];
  for (const repeats of [1, 1, 10]) {
    const plan = { x, count: x.map(() => repeats) };
    answers.push({ plan, moments: await oracle(plan) });
  }
  expect(roundingWarning(answers, gatherNodes(answers))).toEqual([]);
});
