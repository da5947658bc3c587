import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type Entry, samplesIn } from "../../../src/oracles/journal/entries.ts";
import { replay } from "../../../src/oracles/journal/replay.ts";
import { eachX, momentsOf } from "../../../src/oracles/samples.ts";
import type { Call, Source } from "../../../src/oracles/source.ts";
import { toOracle } from "../../../src/oracles/to-oracle.ts";
import { planOf } from "../../support/sampling.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

interface Setting {
  /** How long the oracle works on its n-th call. */
  cost(samples: number, n: number): number;
  isSerial?: boolean;
  timeoutMs?: number;
  concurrency?: number;
  rounds?: number[];
  journal?: Entry[];
  isPaced?: boolean;
}

async function simulate(setting: Setting) {
  const { cost, isSerial, timeoutMs = 30_000, concurrency = 4, rounds = [100, 200, 500], journal = [] } = setting;
  const start = performance.now();
  let lookUp: (call: Call) => Entry["moments"] | undefined;
  const calls: Entry[] = [];
  let [freeAt, longest] = [start, 0];
  const answer = async (call: Call) => {
    const recorded = lookUp(call);
    if (recorded) return recorded;
    const xs = eachX(call.plan);
    const values = xs.map((x, i) => x + Math.sin(call.seed + i));
    const moments = momentsOf(call.plan, values);
    const now = performance.now();
    freeAt = (isSerial ? Math.max(freeAt, now) : now) + cost(xs.length, calls.length);
    calls.push({ index: call.index, plan: call.plan, moments });
    longest = Math.max(longest, freeAt - now);
    await new Promise((resolve) => setTimeout(resolve, freeAt - now));
    return moments;
  };
  const recorded = journal.map((entry) => ({ index: entry.index, samples: samplesIn(entry) }));
  const pacing = setting.isPaced === false ? undefined : { timeoutMs, recorded };
  const oracle = toOracle({ concurrency, batchSize: 1000, pacing, answer } satisfies Source, { seed: 1 });
  const run = async (given: typeof lookUp) => {
    lookUp = given;
    const answers = [];
    for (const samples of rounds) answers.push(await oracle(planOf([1, 2, 3], [samples / 2, samples / 2 - 1, 1])));
    return answers;
  };
  const [answers = []] = await Promise.all([replay(journal, 0, run), vi.runAllTimersAsync()]);
  expect(answers.map(({ count }) => count[0] + count[1] + count[2])).toEqual(rounds);
  return { answers, calls, sizes: calls.map(samplesIn), longest, elapsed: performance.now() - start };
}

const total = (sizes: number[]) => sizes.reduce((all, size) => all + size, 0);
const LONG = [100, 3000, 2, 9000];

test("a quick oracle gets the same calls, whatever its concurrency, cold start and hiccups", async () => {
  const steady = await simulate({ cost: () => 1, rounds: LONG });
  expect(steady.sizes.slice(0, 4)).toEqual([2, 4, 8, 16]);
  expect(steady.sizes.length).toBeLessThan(25);
  for (const concurrency of [1, 3, 64]) {
    const cost = (samples: number, n: number) => (n % 5 === 0 ? 3000 : 40 + samples / 20);
    expect(await simulate({ cost, concurrency, rounds: LONG })).toMatchObject({
      calls: steady.calls,
      answers: steady.answers,
    });
  }
});

test.each([
  [20, 1000],
  [20, 30_000],
  [200, 30_000],
  [10_000, 30_000],
])("at %d ms a sample and a deadline of %d ms, calls are in time and the lanes busy", async (ms, timeoutMs) => {
  const { longest, elapsed } = await simulate({ cost: (samples) => ms * samples, timeoutMs });
  expect(longest).toBeLessThan(0.7 * timeoutMs);
  expect(elapsed).toBeLessThan((1.2 * 800 * ms) / 4);
});

test.each([
  [20, 4],
  [20, 64],
  [200, 4],
  [400, 4],
])("a server that queues its calls, at %d ms a sample and concurrency %d, is never late", async (ms, concurrency) => {
  const { longest } = await simulate({ cost: (n) => ms * n, isSerial: true, timeoutMs: 1000, concurrency });
  expect(longest).toBeLessThan(850);
});

test.each([
  [300, 30_000, false],
  [2000, 30_000, true],
  [5000, 30_000, false],
  [300, 1000, false],
  [20_000, 30_000, false],
])("a fixed cost of %d ms within %d ms is spread over full batches", async (ms, timeoutMs, isSerial) => {
  const { sizes, longest } = await simulate({ cost: () => ms, timeoutMs, isSerial, rounds: [100, 40_000] });
  expect(Math.max(...sizes)).toBeGreaterThan(900);
  expect(sizes.length).toBeLessThan(100);
  expect(longest).toBeLessThan(timeoutMs);
});

test("calls shrink when the oracle slows down", async () => {
  const cost = (samples: number, n: number) => samples * Math.min(10 + n, 80);
  expect((await simulate({ cost, timeoutMs: 1000, rounds: [4000] })).longest).toBeLessThan(850);
});

/** What a kill leaves: the calls up to some point, but for two that were in flight. */
const killedAt = (calls: Entry[], end: number) => calls.slice(0, end).filter((_, k) => k !== end - 2 && k !== end - 4);

test("a slow oracle's journal is replayed whatever its gaps, and only the rest is paid for", async () => {
  const slow = { cost: (samples: number) => 20 * samples, timeoutMs: 1000 };
  const { calls } = await simulate(slow);
  for (let end = 1; end <= calls.length; end++) {
    const journal = killedAt(calls, end);
    const { sizes, longest } = await simulate({ ...slow, journal });
    expect(total(sizes) + total(journal.map(samplesIn))).toBe(800);
    expect(longest).toBeLessThan(1000);
  }
});

test.each([true, false])("a quick oracle's journal (paced: %s) leads to the same bits", async (isPaced) => {
  const quick = { cost: () => 1, rounds: LONG };
  const { calls, answers } = await simulate({ ...quick, isPaced });
  for (let end = 1; end <= calls.length; end++)
    expect((await simulate({ ...quick, journal: killedAt(calls, end) })).answers).toEqual(answers);
});
