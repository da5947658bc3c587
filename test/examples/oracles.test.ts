import { expect, test } from "vitest";
import { approximate } from "../../src/index.ts";
import { trueError } from "../../src/runs/true-error.ts";
import { startExample } from "../support/examples.ts";
import { lacks } from "../support/programs.ts";
import { askOverHttp, failureOf, planOf } from "../support/sampling.ts";

test("the queue's mean wait is x/(1 - x) without bias, and missing where the queue is unstable", async () => {
  const url = await startExample(process.execPath, "examples/queue-oracle.js");
  const n = 20_000;
  const { count, mean, squares } = await askOverHttp({ url }, planOf([0.2, 0.5, 0.9, 1], [n, n, n, 1]));
  expect(count).toEqual([n, n, n, 0]);
  for (const [i, wait] of [0.25, 1, 9].entries())
    expect(Math.abs(mean[i] - wait)).toBeLessThan((4 * Math.sqrt(squares[i])) / n);
});

test.for([
  { program: process.execPath, path: "examples/queue-oracle.js", f: (x: number) => x / (1 - x) },
  { program: "python3", path: "examples/oracle.py", f: (x: number) => Math.sin(3 * x) },
])("$path is approximated well, and follows its seed", async ({ program, path, f }, { skip }) => {
  skip(lacks(program, "--version"), `${program} is not installed`);
  const url = await startExample(program, path);
  const runWith = (concurrency: number) =>
    approximate({ oracle: { type: "http", url, concurrency }, domain: [0.1, 0.7], budget: 20_000, seed: 1 });
  const result = await runWith(4);
  expect(trueError(result, f)).toBeLessThan(0.15);
  expect(await runWith(1)).toEqual(result);
});

test("examples/oracle.py answers a simulator's error with a 500 that gives it", async ({ skip }) => {
  skip(lacks("python3", "--version"), "python3 is not installed");
  const url = await startExample("python3", "examples/oracle.py");
  // 3x overflows, and Python has no sine of infinity.
  const { message } = await failureOf(askOverHttp({ url, retries: 0 }, planOf([1e308])));
  expect(message).toMatch(/answered 500.*ValueError/);
});
