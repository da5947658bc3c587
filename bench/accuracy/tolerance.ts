import { atLeast, atMost, header, mean, median, row } from "../figures.ts";
import { runTrials, type Suite } from "./problem.ts";

/** Asks for the paper's mean error at 10,000 samples as a tolerance, and sees what that costs. */
export async function measureTolerance(suite: Suite, seeds: number[]): Promise<void> {
  const cases: { within: number; samples: number }[] = [];
  header("Case", "Within the tolerance", "Median samples");
  for (const [name, problem] of Object.entries(suite)) {
    const paper = await runTrials(problem, { budget: 1e4, method: "hetero-chebtrunc" }, seeds);
    const tolerance = mean(paper.map(({ error }) => error));
    const ours = await runTrials(problem, { method: "adaptive", budget: 1e7, tolerance }, seeds);
    const within = mean(ours.map(({ error }) => Number(error <= tolerance)));
    const samples = median(ours.map(({ samplesUsed }) => samplesUsed));
    cases.push({ within, samples });
    row(name, within.toFixed(2), samples);
  }
  console.log();
  atLeast("least share within", Math.min(...cases.map(({ within }) => within)), 0.9);
  atMost("most median samples", Math.max(...cases.map(({ samples }) => samples)), 4e4);
}
