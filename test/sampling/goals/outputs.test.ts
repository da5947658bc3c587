import { expect, test } from "vitest";
import { approximate } from "../../../src/index.ts";

const SIZES = [
  [1, 70],
  [1, 71],
  [1, 1000],
  [2, 600],
];

test.for(SIZES)("a goal among outputs in %i variables spends all of a budget of %i", async ([count, budget]) => {
  const variables = ["a", "b"].slice(0, count).map((name) => ({ name, domain: [-1, 1] as [number, number] }));
  const result = await approximate({
    oracle: { type: "synthetic", f: ["a", variables.map(({ name }) => `${name}^2`).join("+")], sigma: 0.05 },
    variables,
    outputs: [{ name: "gain" }, { name: "cost" }],
    goal: { type: "minimum", output: "cost", constraints: [{ output: "gain", min: 0.2 }] },
    budget,
    seed: 1,
  });
  expect([result.samplesUsed, result.stoppedBy]).toEqual([budget, "budget"]);
  expect(result.found?.[0].x[0]).toBeGreaterThan(0.2);
  expect(result.found?.[0].x[0]).toBeLessThan(0.25);
});

test.for([1, 2])(
  "with a tolerance and a `roundSize`, the bound in %i variables keeps a finite chance",
  async (count) => {
    const variables = ["a", "b"].slice(0, count).map((name) => ({ name, domain: [-1, 1] as [number, number] }));
    const oracle = { type: "synthetic", f: "a^2", sigma: 0.05 } as const;
    const request = { oracle, variables, goal: { type: "minimum" }, budget: 40, tolerance: 1e-9, seed: 1 } as const;
    const [whole, cut] = [await approximate(request), await approximate({ ...request, roundSize: 3 })];
    expect(cut.samplesUsed).toBe(40);
    expect(cut.errorBound).toBeLessThan(3 * whole.errorBound);
  },
);
