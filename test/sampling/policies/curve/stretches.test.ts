import { describe, expect, test } from "vitest";
import { type ApproximateOptions, approximate } from "../../../../src/index.ts";
import { Random } from "../../../../src/math/statistics/random.ts";
import { median } from "../../../support/numerics.ts";
import { coverageOf, errorAgainst, meanError, runSeeds } from "../../../support/runs.ts";

type Draw = (x: number, random: Random) => number;

function runOn(draw: Draw, seed: number, extras: Pick<ApproximateOptions, "budget" | "method">) {
  const random = new Random(seed, 7);
  return approximate({ oracle: (x) => draw(x, random), domain: [0, 1], seed, ...extras });
}

describe("two narrow peaks of about one σ, each in a noisy stretch", { tags: "slow" }, () => {
  const runs = (f: string, sigma: string) => runSeeds(30, { oracle: { type: "synthetic", f, sigma }, budget: 1000 });

  test("are both found, as the first does not draw the samples from the second", async () => {
    const results = await runs(
      "sin(2*x) + 0.8*exp(-((x + 0.45)/0.04)^2) - 0.6*exp(-((x - 0.5)/0.03)^2)",
      "abs(x + 0.475) < 0.175 ? 0.8 : abs(x - 0.525) < 0.175 ? 0.6 : 0.003",
    );
    expect(meanError(results)).toBeLessThan(0.32);
    expect(coverageOf(results)).toBeGreaterThanOrEqual(0.9);
  }, 30_000);

  test("are allowed for where the samples are too few to find them", async () => {
    const results = await runs(
      "sin(x) + 0.6*exp(-((x + 0.5)/0.035)^2) + 0.7*exp(-((x - 0.45)/0.035)^2)",
      "abs(x + 0.5) < 0.3 ? 0.7 : abs(x - 0.45) < 0.3 ? 0.7 : 0.005",
    );
    expect(coverageOf(results)).toBeGreaterThanOrEqual(0.9);
  }, 30_000);
});

test.each([1000, 2000, 5000])(
  "with events in one stretch, a run of %d that saw one holds or warns",
  { tags: "slow", timeout: 30_000 },
  async (budget) => {
    const chance = (x: number) => (x > 0.6 && x < 0.7 ? 0.04 : 0);
    const honest: boolean[] = [];
    let warned = 0;
    for (let seed = 1; seed <= 30; seed++) {
      let events = 0;
      const draw: Draw = (x, random) => {
        const event = Number(random.uniform() < chance(x));
        events += event;
        return x * x + 0.05 * random.normal() + 10 * event;
      };
      const result = await runOn(draw, seed, { budget });
      const error = errorAgainst(result, (x) => x * x + 10 * chance(x));
      if (result.warnings.length > 0) warned++;
      if (events > 0) honest.push(error <= result.errorBound || result.warnings.length > 0);
    }
    expect(honest.filter(Boolean).length / honest.length).toBeGreaterThanOrEqual(0.9);
    expect(warned).toBeLessThanOrEqual(3);
  },
);

test("a few nodes that happen to be quiet put no spike in the bound", { tags: "slow", timeout: 60_000 }, async () => {
  const results = await runSeeds(30, { oracle: { type: "synthetic", preset: "queue-wait" }, budget: 100_000 });
  const bounds = results.map(({ errorBound }) => errorBound);
  expect(median(bounds)).toBeLessThan(0.3);
  expect(Math.max(...bounds)).toBeLessThan(0.6);
  expect(coverageOf(results)).toBeGreaterThanOrEqual(0.9);
});

test("a switch between two regimes has less error than with equal repeats", async () => {
  const chance = (x: number) => 1 / (1 + Math.exp((0.5 - x) / 0.06));
  const draw: Draw = (x, random) => x + 10 * Number(random.uniform() < chance(x)) + 0.1 * random.normal();
  const errors = { adaptive: 0, "equal-repeats": 0 };
  for (const method of ["adaptive", "equal-repeats"] as const)
    for (let seed = 1; seed <= 20; seed++)
      errors[method] += errorAgainst(await runOn(draw, seed, { budget: 2000, method }), (x) => x + 10 * chance(x));
  expect(errors.adaptive).toBeLessThan(0.9 * errors["equal-repeats"]);
}, 30_000);
