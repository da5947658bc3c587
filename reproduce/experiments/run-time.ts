import { type CurvePoint, curves, figure } from "../figure.ts";
import type { Findings, Lab } from "../lab.ts";
import { ALL_METHODS, trialOf } from "../methods.ts";
import { HALF } from "../runge.ts";
import { quartiles } from "../statistics.ts";
import runTrial, { type Trial } from "../trial.ts";

/** Time against budget. The runs go one at a time in this thread, and the lab's workers stay idle. */
export async function runTime(lab: Lab): Promise<Findings> {
  const oracle = { preset: HALF.preset };
  const points: CurvePoint[] = [];
  for (const contender of ALL_METHODS) {
    // Untimed, so that the compiler's warm-up is not charged to the smallest N.
    await timesOf(trialOf(contender, oracle, 1e4), lab.seeds(10));
    for (const N of lab.upToLargestN([1e3, 1e4, 1e5])) {
      const times = await timesOf(trialOf(contender, oracle, N), lab.seeds(5));
      points.push({ label: contender.label, x: N, ...quartiles(times) });
    }
  }
  return {
    rows: points.map(({ label, x, median }) => ({ method: label, N: x, ms: median })),
    svg: figure(ALL_METHODS, [curves(HALF.title, "samples N", "milliseconds a run", points)]),
  };
}

async function timesOf(trial: Trial, seeds: number[]): Promise<number[]> {
  const times: number[] = [];
  for (const seed of seeds) {
    const start = performance.now();
    await runTrial({ ...trial, seed });
    times.push(performance.now() - start);
  }
  return times;
}
