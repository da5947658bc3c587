import { expect, test } from "vitest";
import { approximate, type SavedSamples } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { failureOf } from "../support/sampling.ts";

const noisy = (x: number, seed: number) => x * x + 0.1 * new Random(seed).normal();
const countOf = ({ answers }: SavedSamples) => answers.flatMap(({ asked }) => asked).reduce((all, n) => all + n, 0);

test("the seeds repeat with the run's, and a parameter with a default is left alone", async () => {
  const run = () => approximate({ oracle: noisy, budget: 300, seed: 4 });
  expect(await run()).toEqual(await run());
  const { coefficients } = await approximate({ oracle: (_, level = 7) => level, budget: 100 });
  expect(coefficients[0]).toBeCloseTo(7);
});

test.each([1, 5])(
  "after a throw, a new run takes only the rest, with new seeds (concurrency %d)",
  async (concurrency) => {
    const seeds: number[] = [];
    const oracle = async (x: number, seed: number) => {
      if (seeds.push(seed) === 333) throw new Error("diverged");
      return noisy(x, seed);
    };
    const { samples } = await failureOf(approximate({ oracle, budget: 1000, seed: 1, concurrency }));
    expect(countOf(samples as SavedSamples)).toBe(seeds.length - 1);

    const result = await approximate({ oracle, budget: 1000, seed: 1, samples: JSON.parse(JSON.stringify(samples)) });
    expect([result.samplesUsed, seeds.length, new Set(seeds).size]).toEqual([1000, 1001, 1001]);
    expect(Math.abs(result.coefficients[2] - 0.5)).toBeLessThan(result.errorBound);
  },
);

test("an abort rejects with its reason, and hands over the samples of the unfinished call", async () => {
  const stop = new AbortController();
  const saved: SavedSamples[] = [];
  let calls = 0;
  const oracle = (x: number, seed: number) => {
    if (++calls <= 7) return noisy(x, seed);
    stop.abort("enough");
    return new Promise<number>(() => {});
  };
  const run = approximate({ oracle, budget: 1000, signal: stop.signal, onSamples: (all) => saved.push(all) });
  await expect(run).rejects.toBe("enough");
  expect(saved.map(countOf)).toEqual([7]);
  expect((await approximate({ oracle: noisy, budget: 200, samples: saved[0], seed: 1 })).samplesUsed).toBe(200);
});

test.each([
  [{ budget: 16 }, "/budget"],
  [{ domain: [0, 1] }, "/domain"],
  [{ method: "equal-repeats" }, "/samples"],
  [{ oracle: { type: "synthetic", f: "x" } }, "/samples"],
])("samples that do not go with %j are refused", async (change, pointer) => {
  const answers = [{ x: [-1], asked: [20], count: [20], mean: [1], squares: [1] }];
  const options = { oracle: noisy, budget: 100, samples: { seed: 1, seedsUsed: 20, answers }, ...(change as object) };
  expect((await failureOf(approximate(options))).errors?.[0].pointer).toBe(pointer);
});
