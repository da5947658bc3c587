import * as Plot from "@observablehq/plot";
import { figure } from "../figure.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { HETERO, KNOWN, trialOf } from "../methods.ts";
import { nodesOf } from "../runge.ts";
import { meanAndRange } from "../statistics.ts";

const CONTENDERS = [HETERO, KNOWN];
const LAWS = [
  { preset: "runge-half", law: "normal" },
  { preset: "runge-uniform", law: "uniform" },
] as const;

/** The samples that each node gets in one run, with σ estimated and with σ known. */
export async function allocation(lab: Lab): Promise<Findings> {
  const results = await gather(LAWS, ({ preset, law }) =>
    gather(CONTENDERS, async (contender) => {
      const run = await lab.run({ ...trialOf(contender, { preset }, lab.largestN), seed: 1, withNodes: true });
      return { law, label: contender.label, samplesUsed: run.samplesUsed, ...nodesOf(run) };
    }),
  );
  const rows = results.map(({ law, label, samplesUsed, x, count }) => ({
    noise: law,
    method: label,
    "samples used": samplesUsed,
    "quiet node": count[0],
    ...meanAndRange(count.filter((_, i) => x[i] >= 0)),
  }));
  const most = Math.max(...results.flatMap(({ count }) => count));
  const panels = LAWS.map(({ law }) => ({
    title: `${law} noise on [0, 1]`,
    x: { label: "x", ticks: 5 },
    y: { label: "samples at the node", domain: [0, most], nice: true, ticks: 5, insetBottom: 6 },
    marks: results
      .filter((result) => result.law === law)
      .map(({ label, x, count }) =>
        Plot.lineY(count, { x, stroke: () => label, strokeWidth: label === KNOWN.label ? 2.5 : 0.8 }),
      ),
  }));
  return { rows, svg: figure(CONTENDERS, panels) };
}
