import { atLeast, atMost, geometricMean, header, mean, median, row } from "../figures.ts";
import { runTrials, type Suite } from "./problem.ts";

const BUDGETS = [1e3, 1e4, 1e6];
/** So that a few easy cases cannot carry a suite. */
const MOST_GAIN = 10;

/** The adaptive method against the paper's: the ratio of their mean errors, and how its bound does. */
export async function measureGain(suite: Suite, seeds: number[]): Promise<void> {
  const cells: { gain: number; coverage: number; paperCoverage: number; bound: number }[] = [];
  header(
    "Case",
    ...BUDGETS.map((budget) => `Gain at ${budget.toLocaleString("en")}`),
    "Least coverage",
    "The paper's method's",
  );
  for (const [name, problem] of Object.entries(suite)) {
    for (const budget of BUDGETS) {
      const paper = await runTrials(problem, { budget, method: "hetero-chebtrunc" }, seeds);
      const ours = await runTrials(problem, { budget, method: "adaptive" }, seeds);
      const paperError = mean(paper.map(({ error }) => error));
      const [coverage, paperCoverage] = [ours, paper].map((trials) =>
        mean(trials.map(({ error, errorBound }) => Number(error <= errorBound))),
      );
      const bound = median(ours.map(({ errorBound }) => errorBound)) / paperError;
      cells.push({ gain: paperError / mean(ours.map(({ error }) => error)), coverage, paperCoverage, bound });
    }
    const own = cells.slice(-BUDGETS.length);
    const least = (key: "coverage" | "paperCoverage"): string => Math.min(...own.map((cell) => cell[key])).toFixed(2);
    row(
      name,
      ...own.map(({ gain }) => (gain < MOST_GAIN ? gain.toFixed(1) : gain.toFixed(0))),
      least("coverage"),
      least("paperCoverage"),
    );
  }

  console.log();
  atLeast("gain", geometricMean(cells.map(({ gain }) => Math.min(gain, MOST_GAIN))), 2);
  atLeast("least gain", Math.min(...cells.map(({ gain }) => gain)), 0.9);
  atLeast("coverage", mean(cells.map(({ coverage }) => coverage)), 0.94);
  atLeast("least coverage", Math.min(...cells.map(({ coverage }) => coverage)), 0.85);
  atMost("bound / the paper's error", geometricMean(cells.map(({ bound }) => bound)), 1.6);
  atLeast("coverage of the paper's method", mean(cells.map(({ paperCoverage }) => paperCoverage)), 0.94);
}
