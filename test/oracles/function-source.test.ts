import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { functionSource, type OracleFunction } from "../../src/oracles/function-source.ts";
import { toOracle } from "../../src/oracles/to-oracle.ts";
import { failureOf, listed, planOf } from "../support/sampling.ts";

const ask = (oracle: unknown, plan = planOf([0.5]), concurrency = 1, signal?: AbortSignal) =>
  toOracle(functionSource(oracle as OracleFunction, concurrency, { nextSeed: () => 1, record() {} }), {
    seed: 1,
    signal,
  })(plan);

test("booleans are 1 and 0, and null, NaN and infinities are missing", async () => {
  const values = [true, false, null, Number.NaN, Number.POSITIVE_INFINITY];
  expect(listed(await ask(() => values.shift(), planOf([0], [5])))).toEqual({
    count: [2],
    mean: [0.5],
    squares: [0.5],
  });
});

test("an async function has exactly `concurrency` calls pending, and each value goes to its own x", async () => {
  let [pending, most] = [0, 0];
  const oracle = async (x: number) => {
    most = Math.max(most, ++pending);
    for (let turn = x; turn < 9; turn++) await setImmediate();
    pending--;
    return 2 * x;
  };
  expect([...(await ask(oracle, planOf([1, 5, 8], [4, 4, 4]), 5)).mean]).toEqual([2, 10, 16]);
  expect(most).toBe(5);
});

test("a function that throws or rejects fails the run, naming x and keeping the cause", async () => {
  const cause = new Error("diverged");
  const throws = () => {
    throw cause;
  };
  for (const oracle of [throws, () => Promise.reject(cause)])
    expect(await failureOf(ask(oracle))).toMatchObject({
      code: "oracle-failed",
      cause,
      message: expect.stringContaining("x = 0.5: diverged"),
    });
});

test.each([[undefined], [[1, 2]], [{ y: 1 }], [""]])("returning %j is an error, not a missing value", async (value) => {
  expect((await failureOf(ask(() => value))).message).toMatch(/returned .* at x = 0.5/);
});

test.each([
  ["never waits", Math.random],
  ["never settles", () => new Promise(() => {})],
])("a timer's abort stops a function that %s", async (_, oracle) => {
  await expect(ask(oracle, planOf([0], [1e12]), 1, AbortSignal.timeout(10))).rejects.toMatchObject({
    name: "TimeoutError",
  });
});
