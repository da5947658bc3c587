import * as Plot from "@observablehq/plot";
import { figure } from "../figure.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { ADAPTIVE, HETERO, NOISY, trialOf } from "../methods.ts";
import { EDGE, errorsAt, HALF } from "../runge.ts";
import { evenlySpaced, mean } from "../statistics.ts";

const CONTENDERS = [NOISY, HETERO, ADAPTIVE];
const CASES = [
  { ...HALF, noisyFrom: 0 },
  { ...EDGE, noisyFrom: 0.9 },
];
const GRID = evenlySpaced(-Math.PI, 0, 301).map(Math.cos);

/** f - p along x: the first trial is drawn, and all of them give its size inside and outside the noise. */
export async function pointwise(lab: Lab): Promise<Findings> {
  const results = await gather(CASES, ({ preset, noisyFrom }) =>
    gather(CONTENDERS, async (contender) => {
      const runs = await lab.runs(trialOf(contender, { preset }, lab.largestN), 15);
      const rms = (x: number[]): number => Math.sqrt(mean(runs.flatMap((run) => errorsAt(run, x)).map((e) => e * e)));
      const [noisy, quiet] = [rms(GRID.filter((x) => x >= noisyFrom)), rms(GRID.filter((x) => x < noisyFrom))];
      const row = { preset, method: contender.label, "rms, noisy": noisy, "rms, quiet": quiet, ratio: noisy / quiet };
      return { row, drawn: errorsAt(runs[0], GRID) };
    }),
  );
  const panels = CASES.map(({ preset, title }) => ({
    title,
    x: { label: "x", ticks: 5 },
    y: { label: "f − p", nice: true, ticks: 5 },
    marks: results
      .filter(({ row }) => row.preset === preset)
      .map(({ row, drawn }) => Plot.lineY(drawn, { x: GRID, stroke: () => row.method })),
  }));
  return { rows: results.map(({ row }) => row), svg: figure(CONTENDERS, panels) };
}
