import { expect, test } from "vitest";
import { Random } from "../../../../src/math/statistics/random.ts";
import { eventsOfTwoLevels } from "../../../../src/models/curve/noise/two-levels.ts";
import { gatherNodes } from "../../../../src/samples/nodes.ts";
import { oracleOf } from "../../../support/oracle-of.ts";
import { planOf } from "../../../support/sampling.ts";

/** Twelve sweeps of 20 nodes, with 100 samples at each. */
async function eventsOf(draw: (random: Random) => number) {
  const x = Array.from({ length: 240 }, (_, i) => i % 20);
  const plan = planOf(x, Array(240).fill(100));
  const answers = [{ plan, moments: await oracleOf((_, random) => draw(random), new Random(1))(plan) }];
  return eventsOfTwoLevels(gatherNodes(answers), answers);
}

test.each([10, -10])("events of %d that are in every sweep give their size and the noise amid them", async (size) => {
  const events = await eventsOf((random) => 5 + 0.05 * random.normal() + size * Number(random.uniform() < 0.08));
  expect(Math.sqrt(events?.size ?? 0)).toBeCloseTo(10, 0);
  expect(Math.sqrt(events?.background ?? 0)).toBeCloseTo(0.05, 1.5);
});

test("normal, uniform and exponential noise have no two levels", async () => {
  expect(await eventsOf((random) => random.normal())).toBeUndefined();
  expect(await eventsOf((random) => random.uniform())).toBeUndefined();
  expect(await eventsOf((random) => Math.log(random.uniform()))).toBeUndefined();
});
