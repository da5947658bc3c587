import { type ApproximateOptions, approximate, evaluate, type RunResult } from "../../src/index.ts";

export const RUNGE = "1/(1+25*x^2)";

type Extras = Partial<Omit<ApproximateOptions, "oracle">>;

/** A seeded run on a formula with normal noise. */
export function runFormula(f: string, sigma: string | number, extras: Extras = {}) {
  return approximate({ oracle: { type: "synthetic", f, sigma }, budget: 10_000, seed: 1, ...extras });
}

/** The same run with the seeds 1 to `count`. */
export async function runSeeds(count: number, options: ApproximateOptions) {
  const results: RunResult[] = [];
  for (let seed = 1; seed <= count; seed++) results.push(await approximate({ ...options, seed }));
  return results;
}

export const codesOf = ({ warnings }: Pick<RunResult, "warnings">) => warnings.map(({ code }) => code);
export const errorOf = ({ trueError }: RunResult) => trueError as number;
export const meanError = (results: RunResult[]) =>
  results.reduce((sum, result) => sum + errorOf(result), 0) / results.length;
export const coverageOf = (results: RunResult[]) =>
  results.filter((result) => errorOf(result) <= result.errorBound).length / results.length;

/** max |p - f| on 201 even points. */
export function errorAgainst(
  { coefficients, domain }: Pick<RunResult, "coefficients" | "domain">,
  f: (x: number) => number,
) {
  const [a, b] = domain;
  const x = Array.from({ length: 201 }, (_, i) => Math.min(b, a + ((b - a) * i) / 200));
  return Math.max(...evaluate({ coefficients, domain, x }).y.map((y, i) => Math.abs(y - f(x[i]))));
}

/** Whether f lies in the band, at its points and halfway along the straight lines between them. */
export function bandHolds({ band }: Pick<RunResult, "band">, f: (x: number) => number) {
  const { x, lower, upper } = band as NonNullable<typeof band>;
  const holds = (j: number, k: number, y = f((x[j] + x[k]) / 2)) =>
    lower[j] + lower[k] <= 2 * y && 2 * y <= upper[j] + upper[k];
  return x.every((_, k) => holds(k, k) && holds(Math.max(0, k - 1), k));
}

export function halfWidthAt({ band }: Pick<RunResult, "band">, at: number) {
  const { x, lower, upper } = band as NonNullable<typeof band>;
  const k = x.findIndex((point) => point >= at);
  return (upper[k] - lower[k]) / 2;
}
