import { CHANCE, type Check, judgeBounds, lebesgue } from "../bound-checks.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { HETERO, KNOWN, trialOf } from "../methods.ts";
import { bestError, errorsAt, HALF, halfNoiseNorm } from "../runge.ts";

/** The theorems speak of one fixed x. This is the noisy end, where p varies most. */
const X = 1;
const TRIALS = 300;
const PRESAMPLE_FRACTION = 0.1;

/** The bounds on |p(x) - f(x)|, in the paper's symbols, at the degree n that each run chose. */
export async function theorems(lab: Lab): Promise<Findings> {
  const N = lab.largestN;
  const Nhat = Math.floor(Math.sqrt(N));
  const norm = halfNoiseNorm(Nhat);

  const t = Math.sqrt(2 * Math.log(2 / CHANCE));
  const noiseTerm = (n: number): number => 2 * t * norm * Math.sqrt((n + 1) / (N * Nhat));
  const biasTerm = (n: number): number => (Math.sqrt(8 * (n + 1)) + 1) * bestError(n);
  const theorem1 = (n: number): number => noiseTerm(n) + biasTerm(n);
  // It is claimed for every s in (0, 1), and is tightest as s → 0.
  const theorem5 = (n: number): number => noiseTerm(n) / Math.sqrt(1 - PRESAMPLE_FRACTION) + biasTerm(n);
  // Laplace noise of deviation σ is subexponential with ν = √2·σ and α = σ. This is the branch for small t.
  const theorem2 = (n: number): number => {
    const nu = Math.SQRT2 * norm;
    const level = Math.sqrt(2 * Math.log((2 * (n + 1)) / CHANCE)) / nu;
    return lebesgue(n) * Math.sqrt(n + 1) * ((2 * level * nu * nu) / Math.sqrt(N) + Math.sqrt(8) * bestError(n));
  };

  const oracle = { preset: HALF.preset };
  // Noise of the same ‖σ‖₂ that all x share breaks the assumptions, and shows that the check can fail. The degree is
  // capped because Cp would take such noise for signal, and a high degree widens the bound.
  const control = { ...trialOf(KNOWN, { ...oracle, sigma: Math.SQRT1_2, correlation: 1 }, N), maxDegree: 40 };
  const cases = [
    ["Theorem 1", theorem1, trialOf(KNOWN, oracle, N)],
    ["Theorem 1, noise term alone", noiseTerm, trialOf(KNOWN, oracle, N)],
    ["Theorem 1, dependent (control)", theorem1, control],
    ["Theorem 2, Laplace noise", theorem2, trialOf(KNOWN, { ...oracle, noise: "laplace" }, N)],
    ["Theorem 5", theorem5, trialOf(HETERO, oracle, N)],
  ] as const;
  const checks = await gather(cases, async ([label, bound, trial]): Promise<Check> => {
    const runs = await lab.runs(trial, TRIALS);
    return { label, ratios: runs.map((run) => Math.abs(errorsAt(run, [X])[0]) / bound(run.degree)) };
  });
  return judgeBounds(`Bounds on |f − p| at x = ${X}`, checks);
}
