import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../../src/math/statistics/random.ts";
import { interleave } from "../../../../src/sampling/interleave.ts";
import { Schedule } from "../../../../src/sampling/schedule.ts";
import { topUp } from "../../../../src/sampling/top-up.ts";
import { planOf } from "../../../support/sampling.ts";

test("topping up spends exactly the total, in whole numbers, with every node's least", () => {
  const node = fc.record({
    count: fc.nat(1e7),
    wanted: fc.double({ min: 1e-12, max: 1e6, noNaN: true }),
    least: fc.nat(2),
  });
  const property = fc.property(fc.array(node, { minLength: 1, maxLength: 50 }), fc.nat(1e9), (nodes, spare) => {
    const [counts, wanted, least] = (["count", "wanted", "least"] as const).map((key) =>
      Float64Array.from(nodes, (each) => each[key]),
    );
    const total = least.reduce((a, b) => a + b, spare);
    const added = topUp(counts, wanted, least, total);
    expect(added.reduce((a, b) => a + b)).toBe(total);
    expect(added.every((count, i) => Number.isInteger(count) && count >= least[i])).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("topping up passes over a node that is ahead, and levels the rest", () => {
  const added = topUp(Float64Array.of(100, 0, 10), Float64Array.of(1, 1, 2), new Float64Array(3), 50);
  expect([...added]).toEqual([0, 20, 30]);
});

test("an interleaved round keeps every count, and has each node in each quarter of its time", () => {
  const x = Array.from({ length: 50 }, (_, i) => i);
  const plan = interleave(
    planOf(
      x,
      x.map((i) => 4 + i),
    ),
    new Random(1),
  );
  const totals = x.map((node) =>
    plan.count.reduce((sum, count, entry) => sum + (plan.x[entry] === node ? count : 0), 0),
  );
  expect(totals).toEqual(x.map((i) => 4 + i));
  for (let sweep = 0; sweep < 4; sweep++) {
    const order = [...plan.x.subarray(50 * sweep, 50 * sweep + 50)];
    expect(order).not.toEqual(x);
    expect(order.sort((a, b) => a - b)).toEqual(x);
  }
});

test("the chances of all the rounds at which a run may stop add up to no more than 1 - confidence", () => {
  const property = fc.property(
    fc.array(fc.double({ min: 1.001, max: 100, noNaN: true }), { maxLength: 40 }),
    (bounds) => {
      const schedule = new Schedule({
        method: "adaptive",
        budget: 1e9,
        tolerance: 1,
        confidence: 0.9,
        domain: [-1, 1],
        dependentNoise: false,
        seed: 1,
      });
      let [used, spent] = [100, schedule.chance];
      for (const bound of bounds) {
        if (used === 1e9) break;
        used = schedule.nextEnd(used, () => bound);
        spent += schedule.chance;
      }
      expect(spent).toBeLessThanOrEqual(0.1 + 1e-15);
    },
  );
  fc.assert(property, { seed: 1 });
});
