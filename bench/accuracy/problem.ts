import { evaluate } from "../../src/index.ts";
import { chebyshevPoints } from "../../src/math/chebyshev/points.ts";
import { Random } from "../../src/math/statistics/random.ts";
import type { Result } from "../../src/results/types.ts";
import type { Options } from "../../src/sampling/options.ts";
import { runMethod } from "../../src/sampling/run-method.ts";
import { oracleOf } from "../../test/support/oracle-of.ts";

/** A noisy function with a known mean. Methods are given only `draw`. */
export interface Problem {
  f(x: number): number;
  draw(x: number, random: Random): number;
  domain?: [number, number];
}

export type Suite = Record<string, Problem>;
type Curve = (x: number) => number;

export function withNoise(f: Curve, sigma: Curve, unit = (random: Random): number => random.normal()): Problem {
  return { f, draw: (x, random) => f(x) + sigma(x) * unit(random) };
}

export function coinFlips(f: Curve): Problem {
  return { f, draw: (x, random) => (random.uniform() < f(x) ? 1 : 0) };
}

/** Student's t with 3 degrees of freedom, scaled to variance 1. */
export function heavyTailed(random: Random): number {
  return random.normal() / Math.sqrt(random.normal() ** 2 + random.normal() ** 2 + random.normal() ** 2);
}

export interface Trial extends Result {
  /** max |p - f| over 4,001 Chebyshev points. */
  error: number;
}

export async function runTrials(
  problem: Problem,
  options: Pick<Options, "method" | "budget" | "tolerance">,
  seeds: number[],
): Promise<Trial[]> {
  const { f, draw, domain = [-1, 1] } = problem;
  const x = [...chebyshevPoints(4001, domain)];
  const truth = x.map(f);
  const trials: Trial[] = [];
  for (const seed of seeds) {
    const random = new Random(seed, options.budget);
    const result = await runMethod(
      { ...options, domain, seed, confidence: 0.95, dependentNoise: false },
      oracleOf(draw, random),
    );
    const { y } = evaluate({ coefficients: result.coefficients, domain, x });
    trials.push({ ...result, error: Math.max(...y.map((value, i) => Math.abs(value - truth[i]))) });
  }
  return trials;
}
