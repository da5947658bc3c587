import { expect, test } from "vitest";
import { approximate } from "../../../src/index.ts";

const b = { name: "b", domain: [-1, 1] as [number, number] };

test("the bound covers the swings of a series between many even steps", { tags: "slow" }, async () => {
  const { trueError, errorBound, warnings } = await approximate({
    oracle: { type: "synthetic", f: "1/(1 + 1.5*(a^2 + b^2))" },
    variables: [{ ...b, name: "a", step: 0.125 }, b],
    deterministic: true,
    budget: 400,
    seed: 1,
  });
  expect(warnings).toEqual([]);
  expect(trueError).toBeLessThan(errorBound);
  expect(errorBound).toBeLessThan(0.01);
});

test("the true error is not sought between two choices", async () => {
  const { trueError, errorBound } = await approximate({
    oracle: { type: "synthetic", f: "10*sin(pi*rule) + b", sigma: 0.01 },
    variables: [{ name: "rule", choices: ["p", "q", "r"] }, b],
    budget: 40,
    seed: 1,
  });
  expect(trueError).toBeLessThan(errorBound);
});
