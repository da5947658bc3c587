import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Random } from "../../src/math/statistics/random.ts";
import { callSeeds } from "../../src/oracles/call-seeds.ts";
import { eachX, momentsOf } from "../../src/oracles/samples.ts";
import type { Call } from "../../src/oracles/source.ts";
import { MAX_ENTRIES_PER_CALL, splitPlan } from "../../src/oracles/split-plan.ts";
import { toOracle } from "../../src/oracles/to-oracle.ts";
import { failureOf, listed, planOf } from "../support/sampling.ts";

function samplesFor({ plan, seed }: Call) {
  const random = new Random(seed);
  return eachX(plan).map((x) => (random.uniform() < 0.1 ? Number.NaN : x + random.normal()));
}

/** A source whose calls wait until the test lets each through, or fails it. */
function heldSource(concurrency: number) {
  const calls: { release(): void; fail(error: Error): void }[] = [];
  const answer = (call: Call) =>
    new Promise<void>((release, fail) => calls.push({ release, fail })).then(() =>
      momentsOf(call.plan, samplesFor(call)),
    );
  return { concurrency, batchSize: 1, answer, calls };
}

const plans = fc
  .array(fc.tuple(fc.integer({ min: 0, max: 4 }), fc.integer({ min: 1, max: 60 })), { maxLength: 8 })
  .map((entries) =>
    planOf(
      entries.map(([x]) => x),
      entries.map(([, count]) => count),
    ),
  );

test("calls ask for the plan's samples in its order, and their answers merge alike however they are timed", async () => {
  const property = fc.asyncProperty(
    plans,
    fc.integer({ min: 1, max: 25 }),
    fc.nat(),
    async (plan, batchSize, timing) => {
      const runWith = async (concurrency: number) => {
        const calls: Call[] = [];
        const delays = new Random(timing);
        const answer = async (call: Call) => {
          calls.push(call);
          while (delays.uniform() < 0.9) await null;
          return momentsOf(call.plan, samplesFor(call));
        };
        return { calls, moments: await toOracle({ concurrency, batchSize, answer }, { seed: 3 })(plan) };
      };
      const { calls, moments } = await runWith(7);
      expect(await runWith(1)).toEqual({ calls, moments });
      expect(calls.flatMap((call) => eachX(call.plan))).toEqual(eachX(plan));
      expect(calls.every((call) => eachX(call.plan).length <= batchSize)).toBe(true);
      expect(calls).toHaveLength(Math.ceil(eachX(plan).length / batchSize));

      const direct = listed(momentsOf(plan, calls.flatMap(samplesFor)));
      const near = (values: number[]) => values.map((value) => expect.closeTo(value, 10));
      expect(listed(moments)).toEqual({ count: direct.count, mean: near(direct.mean), squares: near(direct.squares) });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a plan is cut lazily, and a call has a bounded number of entries", () => {
  expect(splitPlan(planOf([1], [1e15]), 1).next().value?.plan).toEqual(planOf([1]));
  const pieces = [...splitPlan(planOf(Array(MAX_ENTRIES_PER_CALL + 1).fill(0)), 1e6)];
  expect(pieces.map(({ plan }) => plan.x.length)).toEqual([MAX_ENTRIES_PER_CALL, 1]);
});

test("while the first call is slow, the other lanes go on to the end of the plan", async () => {
  const source = heldSource(3);
  const answered = toOracle(source, { seed: 1 })(planOf([0], [50]));
  for (let next = 1; next < 50; next++) {
    await setImmediate();
    expect(source.calls).toHaveLength(Math.min(next + 2, 50));
    source.calls[next].release();
  }
  source.calls[0].release();
  expect((await answered).count[0]).toBeGreaterThan(35);
});

test("after a call fails, none starts, and those in flight are waited for", async () => {
  const source = heldSource(3);
  const rejected = vi.fn();
  const done = toOracle(source, { seed: 1 })(planOf([0], [50])).catch(rejected);
  source.calls[1].fail(new Error("first"));
  await setImmediate();
  source.calls[0].release();
  await setImmediate();
  expect(rejected).not.toHaveBeenCalled();
  source.calls[2].fail(new Error("second"));
  await done;
  expect(rejected).toHaveBeenCalledWith(new Error("first"));
  expect(source.calls).toHaveLength(3);
});

test("calls are numbered on from firstCallIndex, across plans", async () => {
  const answer = vi.fn(async (call: Call) => momentsOf(call.plan, [0]));
  const oracle = toOracle({ concurrency: 2, batchSize: 1, answer }, { seed: 5, firstCallIndex: 40 });
  await oracle(planOf([1, 2]));
  await oracle(planOf([3]));
  expect(answer.mock.calls.map(([{ index, seed }]) => [index, seed])).toEqual(
    [40, 41, 42].map((i) => [i, callSeeds(5)(i)]),
  );
});

test("call seeds have 31 bits, never repeat in a run, and meet those of the next seed only by chance", () => {
  const seedsOf = (runSeed: number, length: number) => Array.from({ length }, (_, i) => i).map(callSeeds(runSeed));
  const first = new Set(seedsOf(1, 300_000));
  expect(first.size).toBe(300_000);
  expect([...first].every((seed) => Number.isInteger(seed) && seed >= 0 && seed < 2 ** 31)).toBe(true);
  expect(seedsOf(2, 10_000).filter((seed) => first.has(seed)).length).toBeLessThan(8);
});

test("samples whose variance overflows are an error that names x", async () => {
  const answer = async (call: Call) => momentsOf(call.plan, [1e200, -1e200]);
  const failure = await failureOf(toOracle({ concurrency: 1, batchSize: 2, answer }, { seed: 1 })(planOf([0.25], [2])));
  expect(failure.message).toMatch(/x = 0.25 .* overflows/);
});
