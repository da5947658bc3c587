import { Random } from "../../src/math/statistics/random.ts";
import type { AnyResult } from "../../src/results/types.ts";
import { runOnOracle } from "../../src/runs/run.ts";
import { trueError } from "../../src/runs/true-error.ts";
import { oracleOf } from "../../test/support/oracle-of.ts";
import { atLeast, atMost, geometricMean, header, mean, median, row } from "../figures.ts";
import { MOST_GAIN } from "./gain.ts";
import { runTrials, type Suite } from "./problem.ts";
import type { Case } from "./scales-and-jumps.ts";

type Trial = AnyResult & { error: number };

async function runCase(
  { f, draw, domain = [-1, 1], fields }: Omit<Case, "budgets">,
  budget: number,
  seeds: number[],
): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const seed of seeds) {
    const request = {
      ...fields,
      domain,
      budget,
      seed,
      method: "adaptive",
      confidence: 0.95,
      dependentNoise: false,
    } as const;
    const result = await runOnOracle(request, oracleOf(draw, new Random(seed, budget)), {});
    trials.push({ ...result, error: trueError(result, f) });
  }
  return trials;
}

const shareOf = (trials: Trial[], holds: (trial: Trial) => boolean): number =>
  mean(trials.map((trial) => Number(holds(trial))));
const meanError = (trials: Trial[]): number => mean(trials.map(({ error }) => error));
const found = (trial: Trial, kind: string): number =>
  "breaks" in trial ? trial.breaks.filter((own) => own.kind === kind).length : 0;

/** Coverage under each scale and with jumps, and what finding the breaks costs against being given them. */
export async function measureForms(cases: Record<string, Case>, seeds: number[]): Promise<void> {
  const [coverages, costs]: number[][] = [[], []];
  header("Case", "Budget", "Error", "Bound", "Coverage", "Warned", "Breaks all found", "Error ÷ with them given");
  for (const [name, problem] of Object.entries(cases)) {
    const { jumps, kinks = [] } = problem;
    for (const budget of problem.budgets) {
      const trials = await runCase(problem, budget, seeds);
      const given = jumps && (await runCase({ ...problem, fields: { split: [...jumps, ...kinks] } }, budget, seeds));
      coverages.push(shareOf(trials, ({ error, errorBound }) => error <= errorBound));
      if (given) costs.push(meanError(trials) / meanError(given));
      const isComplete = (trial: Trial): boolean =>
        found(trial, "jump") === jumps?.length && found(trial, "kink") === kinks.length;
      row(
        name,
        budget.toLocaleString("en"),
        ...[meanError(trials), median(trials.map(({ errorBound }) => errorBound))].map((size) => size.toPrecision(2)),
        ...[coverages[coverages.length - 1], shareOf(trials, ({ warnings }) => warnings.length > 0)].map((share) =>
          share.toFixed(2),
        ),
        ...(given ? [shareOf(trials, isComplete), costs[costs.length - 1]].map((value) => value.toFixed(2)) : ["", ""]),
      );
    }
  }
  console.log();
  atLeast("coverage", mean(coverages), 0.94);
  atLeast("least coverage", Math.min(...coverages), 0.85);
  if (costs.length > 0) atMost("error with the breaks found ÷ given", geometricMean(costs), 1.3);
}

/** What `split: "auto"` does to functions that have no jump. */
export async function measureNeedlessSplit(suite: Suite, seeds: number[]): Promise<void> {
  const [jumps, kept]: number[][] = [[], []];
  header("Case", "Budget", "Runs with a jump", "Runs with a kink", "Share of the gain kept");
  for (const [name, problem] of Object.entries(suite)) {
    for (const budget of [1e3, 1e5]) {
      const whole = await runCase({ ...problem, fields: {} }, budget, seeds);
      const split = await runCase({ ...problem, fields: { split: "auto" } }, budget, seeds);
      const [jump, kink] = ["jump", "kink"].map((kind) => shareOf(split, (trial) => found(trial, kind) > 0));
      jumps.push(jump);
      const paper = await runTrials(problem, { budget, method: "hetero-chebtrunc" }, seeds);
      const gainOf = (trials: Trial[]): number => Math.min(MOST_GAIN, meanError(paper) / meanError(trials));
      kept.push(gainOf(split) / gainOf(whole));
      row(name, budget.toLocaleString("en"), ...[jump, kink, kept[kept.length - 1]].map((share) => share.toFixed(2)));
    }
  }
  console.log();
  atMost("runs with a jump", mean(jumps), 0.05);
  atLeast("share of the gain kept", geometricMean(kept), 0.85);
}
