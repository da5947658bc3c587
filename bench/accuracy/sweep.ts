import { approximate } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { MIN_BUDGET } from "../../src/sampling/options.ts";
import { MAX_VARIABLES } from "../../src/space/variable.ts";
import { atMost, header, mean, row } from "../figures.ts";

const REQUESTS_PER_TRIAL = 5;
const MOST_BUDGET = 3000;

/** A valid request for a random smooth function, with any number of variables, scales, steps and kinds of noise. */
export function randomRequest(seed: number) {
  const random = new Random(seed);
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const oneOf = <T>(items: readonly T[]): T => items[Math.floor(between(0, items.length))];
  const dimension = Math.floor(Math.exp(between(0, Math.log(MAX_VARIABLES + 1))));
  const variables = Array.from({ length: dimension }, (_, j) => ({
    name: `v${j}`,
    domain: [1, 9] as [number, number],
    ...oneOf([{}, {}, {}, {}, { scale: "log" as const }, { step: 0.5 }]),
  }));
  const any = (): string => `((${oneOf(variables).name} - 5)/4)`;
  const shapes = [
    () => `${any()}^2`,
    () => `${any()}*${any()}`,
    () => `sin(${between(1, 4)}*${any()} + ${between(0, 6)})`,
    () => `exp(${between(-1.5, 1.5)}*${any()} + ${between(-0.5, 0.5)}*${any()})`,
    () => `1/(1 + ${between(0.5, 3)}*(${any()}^2 + ${any()}^2))`,
    () => `tanh(${between(0.5, 2)}*(${any()} - ${any()}) + ${between(-1, 1)})`,
  ];
  const f = Array.from({ length: oneOf([1, 2, 3, 5]) }, () => `(${random.normal()})*${oneOf(shapes)()}`).join(" + ");
  const level = Math.exp(between(Math.log(0.003), Math.log(0.5)));
  const sigma = oneOf([0, level, level, `${level}*exp(${any()})`, `${level}*(0.1 + ${any()}^2)`]);
  const least = Math.max(MIN_BUDGET, 2 * dimension);
  return {
    oracle: { type: "synthetic" as const, f, sigma },
    variables,
    budget: Math.round(least * (MOST_BUDGET / least) ** (random.uniform() ** 2)),
    deterministic: sigma === 0 && random.uniform() < 0.5,
    seed,
  };
}

/** Looks between the suites' cases and budgets for an error past its bound with no warning. */
export async function measureSweep(seeds: number[]): Promise<void> {
  const excesses: number[] = [];
  const warned: number[] = [];
  header("Seed", "Variables", "Budget", "Error ÷ bound, with no warning");
  for (const seed of seeds.flatMap((first) =>
    Array.from({ length: REQUESTS_PER_TRIAL }, (_, k) => REQUESTS_PER_TRIAL * first + k),
  )) {
    const request = randomRequest(seed);
    const { trueError = 0, errorBound, warnings } = await approximate(request);
    const excess = warnings.length === 0 && trueError > errorBound ? trueError / errorBound : 0;
    if (excess > 0) row(seed, request.variables.length, request.budget, excess.toFixed(2));
    excesses.push(excess);
    warned.push(Number(warnings.length > 0));
  }
  console.log(`\n${excesses.length} requests, of which ${Math.round(100 * mean(warned))}% had a warning`);
  atMost("Share past the bound with no warning", mean(excesses.map((excess) => Number(excess > 0))), 0.05);
  atMost("The furthest of those, as a factor", Math.max(...excesses), 3);
}
