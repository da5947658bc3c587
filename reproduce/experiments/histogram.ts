import * as Plot from "@observablehq/plot";
import { figure } from "../figure.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { authorsTrialOf, KNOWN, NOISY, trialOf } from "../methods.ts";
import { HALF } from "../runge.ts";
import { mean, meanAndRange } from "../statistics.ts";

/** The paper has 1e6, where 1,000 runs of Algorithm 1 take most of an hour. */
const N = 10_000;
const TRIALS = 1000;

/** The spread of the error, and whether Algorithm 2 acts as Algorithm 1 would if the noise were evened out. */
export async function histogram(lab: Lab): Promise<Findings> {
  const oracle = { preset: HALF.preset };
  const samples = await gather([NOISY, KNOWN], async (contender) => ({
    label: contender.label,
    errors: await lab.errors(authorsTrialOf(contender, oracle, N), TRIALS),
  }));
  const evenedOut = {
    label: `${NOISY.label}, σ = 1/√2 everywhere`,
    errors: await lab.errors(trialOf(NOISY, { ...oracle, sigma: Math.SQRT1_2 }, N), TRIALS / 4),
  };

  const points = samples.flatMap(({ label, errors }) => errors.map((error) => ({ label, error })));
  const bars = { x: "error", fill: "label", fillOpacity: 0.55, thresholds: 80 };
  const panel = {
    title: `${HALF.title}, N = 10⁴, ${samples[0].errors.length} trials each; the means are dashed`,
    x: { label: "max |f − p|" },
    y: { label: "trials", nice: true },
    marks: [
      Plot.rectY(points, Plot.binX({ y2: "count" }, bars)),
      Plot.ruleX(samples, { x: ({ errors }) => mean(errors), stroke: "label", strokeWidth: 2, strokeDasharray: "5" }),
    ],
  };
  return {
    rows: [...samples, evenedOut].map(({ label, errors }) => ({ method: label, ...meanAndRange(errors) })),
    svg: figure([NOISY, KNOWN], [panel]),
  };
}
