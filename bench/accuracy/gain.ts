import { atLeast, atMost, geometricMean, header, mean, median, row } from "../figures.ts";
import { runTrials, type Suite, type Trial } from "./problem.ts";

/** What the adaptive method is compared with, and what it must show. The best of the `baselines` counts in each case. */
interface Comparison {
  baselines: ("hetero-chebtrunc" | "equal-repeats")[];
  budgets: number[];
  gain: number;
  /** The most that our bound may be, over the baseline's error. */
  bound: number;
}

export const WITH_THE_PAPER: Comparison = {
  baselines: ["hetero-chebtrunc"],
  budgets: [1e3, 1e4, 1e6],
  gain: 2,
  bound: 1.6,
};
/** Rare events bias the paper's method, and equal repeats are then often the better one. */
export const WITH_THE_BETTER: Comparison = {
  baselines: ["hetero-chebtrunc", "equal-repeats"],
  budgets: [2e3, 2e4, 1e6],
  gain: 1.5,
  bound: 2.5,
};

/** So that a few easy cases cannot carry a suite. */
export const MOST_GAIN = 10;

const meanError = (trials: Trial[]): number => mean(trials.map(({ error }) => error));
const shareOf = (trials: Trial[], holds: (trial: Trial) => boolean): number =>
  trials.filter(holds).length / trials.length;

const meanGain = (gains: number[]): number => geometricMean(gains.map((gain) => Math.min(gain, MOST_GAIN)));

/** The ratio of the baseline's mean error to the adaptive method's, the same for equal repeats, and how the bounds do. */
export async function measureGain(suite: Suite, seeds: number[], comparison: Comparison): Promise<void> {
  const { baselines, budgets } = comparison;
  const cells: Record<"gain" | "overRepeats" | "coverage" | "warned" | "paperHonest" | "bound", number>[] = [];
  header(
    "Case",
    ...budgets.map((budget) => `Gain at ${budget.toLocaleString("en")}`),
    "Least coverage",
    "The paper's method holds or warns",
  );
  for (const [name, problem] of Object.entries(suite)) {
    for (const budget of budgets) {
      const paper = await runTrials(problem, { budget, method: "hetero-chebtrunc" }, seeds);
      const repeats = await runTrials(problem, { budget, method: "equal-repeats" }, seeds);
      const ours = await runTrials(problem, { budget, method: "adaptive" }, seeds);
      const errors = { "hetero-chebtrunc": meanError(paper), "equal-repeats": meanError(repeats) };
      const baseline = Math.min(...baselines.map((method) => errors[method]));
      cells.push({
        gain: baseline / meanError(ours),
        overRepeats: meanError(repeats) / meanError(ours),
        coverage: shareOf(ours, ({ error, errorBound }) => error <= errorBound),
        warned: shareOf(ours, ({ warnings }) => warnings.length > 0),
        paperHonest: shareOf(paper, ({ error, errorBound, warnings }) => error <= errorBound || warnings.length > 0),
        bound: median(ours.map(({ errorBound }) => errorBound)) / baseline,
      });
    }
    const own = cells.slice(-budgets.length);
    const least = (key: "coverage" | "paperHonest"): string => Math.min(...own.map((cell) => cell[key])).toFixed(2);
    row(
      name,
      ...own.map(({ gain }) => gain.toFixed(gain < MOST_GAIN ? 1 : 0)),
      least("coverage"),
      least("paperHonest"),
    );
  }

  const column = (key: keyof (typeof cells)[number]): number[] => cells.map((cell) => cell[key]);
  const overRepeats = column("overRepeats");
  console.log(`\ngain over equal repeats: ${meanGain(overRepeats).toFixed(2)}`);
  console.log(`median gain over equal repeats: ${median(overRepeats).toFixed(2)}`);
  console.log(`least gain over equal repeats: ${Math.min(...overRepeats).toFixed(2)}`);
  console.log(`median gain: ${median(column("gain")).toFixed(2)}`);
  atLeast("gain", meanGain(column("gain")), comparison.gain);
  atLeast("least gain", Math.min(...column("gain")), 0.9);
  atLeast("coverage", mean(column("coverage")), 0.94);
  atLeast("least coverage", Math.min(...column("coverage")), 0.85);
  atMost("warned", mean(column("warned")), 0.15);
  atMost("bound / the baseline's error", geometricMean(column("bound")), comparison.bound);
  atLeast("the paper's method holds or warns", mean(column("paperHonest")), 0.94);
}
