import { expect, test } from "vitest";
import type { ApproximateOptions, RunResult } from "../../../src/index.ts";
import { codesOf, coverageOf, errorOf, RUNGE, runFormula, runSeeds } from "../../support/runs.ts";

const REPEATING = ["hetero-chebtrunc", "known-sigma", "equal-repeats"] as const;
const SHOCKS: ApproximateOptions["oracle"] = { type: "synthetic", f: "0.01+0.005*x", noise: "bernoulli" };

const warned = (runs: RunResult[]) => runs.filter(({ warnings }) => warnings.length > 0);
const honestShare = (runs: RunResult[]) =>
  runs.filter((run) => errorOf(run) <= run.errorBound || run.warnings.length > 0).length / runs.length;

test("Algorithm 3 says that rare events have biased it, and by about how much", async () => {
  const runs = await runSeeds(10, { oracle: SHOCKS, method: "hetero-chebtrunc", budget: 1e5 });
  expect(coverageOf(runs)).toBe(1);
  const sizes = runs.flatMap(({ warnings }) =>
    warnings.flatMap(({ message }) => /too low by about (\S+) .*rare events.*adaptive/.exec(message)?.[1] ?? []),
  );
  expect(sizes.length).toBeGreaterThanOrEqual(9);
  // The true bias is between 0.004 and 0.009 along the domain.
  for (const size of sizes) expect(Number(size)).toSatisfy((bias: number) => bias > 0.003 && bias < 0.015);
});

test("equal repeats do not take a node that missed every event for a feature of f", async () => {
  const runs = await runSeeds(10, { oracle: SHOCKS, method: "equal-repeats", budget: 1e5 });
  expect(coverageOf(runs)).toBe(1);
  expect(warned(runs)).toEqual([]);
});

test.each(REPEATING)("%s allows for a narrow peak in a noisy stretch", async (method) => {
  const oracle = {
    type: "synthetic",
    f: "sin(2*x)+0.5*exp(-400*(x-0.5)^2)",
    sigma: "0.001+exp(-((x-0.5)/0.2)^20)",
  } as const;
  const runs = await runSeeds(40, { oracle, method, budget: 1000 });
  expect(honestShare(runs)).toBeGreaterThanOrEqual(0.9);
  expect(warned(runs).length / runs.length).toBeLessThanOrEqual(0.2);
});

test("the bound allows for a kink beside a steep front", async () => {
  const f = "1/cosh(3*(x-2))+0.3*abs(x-5)+atan(4*(x-8))";
  const oracle = { type: "synthetic", f, sigma: "0.25+0.15*cos(x)" } as const;
  const runs = await runSeeds(30, { oracle, domain: [0, 10], method: "hetero-chebtrunc", budget: 1e6 });
  expect(coverageOf(runs)).toBeGreaterThanOrEqual(0.9);
});

test.each(REPEATING)("%s does not warn of a smooth f under normal noise", async (method) => {
  const runs = await runSeeds(20, { oracle: { type: "synthetic", f: RUNGE, sigma: "0.3+0.2*x" }, method, budget: 1e4 });
  expect(warned(runs)).toEqual([]);
  expect(coverageOf(runs)).toBeGreaterThanOrEqual(0.95);
});

test("ten nodes are said to be too few to vouch for the bound", async () => {
  const result = await runFormula("abs(x)", 0.1, { method: "equal-repeats", budget: 100 });
  expect(codesOf(result)).toEqual(["unresolved"]);
  expect(result.warnings[0].message).toMatch(/only 10 nodes.*adaptive/);
});
