import { CHANCE, type Check, judgeBounds } from "../bound-checks.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { NOISY, trialOf } from "../methods.ts";
import { nodesOf } from "../runge.ts";
import { mean } from "../statistics.ts";

/** Algorithm 3's pre-sample at N = 1e6. */
const M = 100;
const NODES = 200;
const TRIALS = 50;

/** Lemma 3 and Proposition 4, on the same normal noise in three units: a sound bound would not notice the unit. */
export async function variance(lab: Lab): Promise<Findings> {
  const results = await gather([1, 10, 100], async (sigma) => {
    // A result's `sigma` is smoothed, so S² is taken from raw noise: Algorithm 1 lists every sample as a node's mean.
    const trial = trialOf(NOISY, { f: "0", sigma }, M * NODES - 1);
    const runs = await lab.runs({ ...trial, withNodes: true }, TRIALS);
    return { sigma, estimates: runs.map((run) => sampleVariances(nodesOf(run).mean)) };
  });

  const lemma = results.map(({ sigma, estimates }) => ({
    label: `Lemma 3, σ = ${sigma}`,
    ratios: estimates.flat().map((S2) => Math.abs(S2 - sigma ** 2) / lemma3(sigma, CHANCE)),
  }));
  const proposition = results.flatMap(({ sigma, estimates }): Check[] => {
    // The proposition applies the lemma at every node, with t = σ²s/(2 + s). It says nothing unless s < 1.
    const relative = lemma3(sigma, CHANCE / NODES) / sigma ** 2;
    if (relative >= 1 / 3) return [];
    const s = (2 * relative) / (1 - relative);
    const ratios = estimates.flatMap((run) => {
      const average = mean(run);
      return run.map((S2) => Math.abs(S2 / average - 1) / s);
    });
    return [{ label: `Proposition 4, σ = ${sigma}`, ratios }];
  });
  return judgeBounds(`Variances from ${M} samples`, [...lemma, ...proposition]);
}

/** S² of each M samples in turn. */
function sampleVariances(samples: number[]): number[] {
  return Array.from({ length: NODES }, (_, node) => {
    const group = samples.slice(node * M, (node + 1) * M);
    const centre = mean(group);
    return (mean(group.map((y) => (y - centre) ** 2)) * M) / (M - 1);
  });
}

/** The t at which the lemma, as printed, puts P(|S² - σ²| > t) at `chance`. */
function lemma3(sigma: number, chance: number): number {
  const nu = ((4 * sigma) / Math.sqrt(M)) * (1 + 1 / Math.sqrt(M - 1));
  const alpha = nu / Math.sqrt(M);
  const exponent = Math.log(2 / chance);
  return Math.max(nu * Math.sqrt(2 * exponent), 2 * alpha * exponent);
}
