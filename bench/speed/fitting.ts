// The built code is timed, as users run it.
import { approximate } from "../../dist/index.js";
import { runMethod } from "../../dist/sampling/run-method.js";
import { Random } from "../../src/math/statistics/random.ts";
import type { Oracle } from "../../src/samples/oracle.ts";
import { oracleOf } from "../../test/support/oracle-of.ts";
import { DEVELOPMENT } from "../accuracy/development.ts";
import { type Problem, withNoise } from "../accuracy/problem.ts";
import { atMost, header, median, row, timeOf } from "../figures.ts";

const BUDGETS = [1e3, 1e4, 1e5, 1e6, 1e9];
const LOW_DEGREE = 100;
const SEEDS = 11;
const MOST_DRAWS = 2000;

const paper = (): Promise<unknown> =>
  approximate({ oracle: { type: "synthetic", preset: "runge-half" }, budget: 1e6, method: "hetero-chebtrunc" });

/** What the adaptive method's own arithmetic costs in a whole run, against a million samples by the paper's method. */
export async function measureFitting(): Promise<void> {
  const problems = Object.values(DEVELOPMENT);
  for (const problem of problems) await relativeCost(problem, 1e4);
  console.log(`hetero-chebtrunc, a million samples: ${(await timeOf(paper, 31)).toFixed(1)} ms\n`);

  const slowest: number[] = [];
  header("Budget", "Median case", `Slowest under degree ${LOW_DEGREE}`, "Slowest of all");
  for (const budget of BUDGETS) {
    const cases: { cost: number; degree: number }[] = [];
    for (const problem of problems) cases.push(await relativeCost(problem, budget));
    const costs = cases.map(({ cost }) => cost);
    const low = Math.max(...costs.filter((_, k) => cases[k].degree < LOW_DEGREE));
    // Beyond that, sampling costs far more than fitting.
    if (budget <= 1e6) slowest.push(low);
    row(budget.toExponential(0), ...[median(costs), low, Math.max(...costs)].map((cost) => cost.toFixed(1)));
  }
  console.log();
  atMost(`slowest fitting under degree ${LOW_DEGREE} and budget 1e6 / a million samples`, Math.max(...slowest), 15);
  const fine = withNoise(
    (x) => Math.sin(960 * x),
    () => 0.1,
  );
  console.log(`degree 1,000: ${((await timeFitting(fine, 1e6, 0)).milliseconds / 1000).toFixed(1)} s`);
}

/** Medians over the seeds. The two methods take turns, so that a machine whose speed wanders slows both alike. */
async function relativeCost(problem: Problem, budget: number): Promise<{ cost: number; degree: number }> {
  const costs: number[] = [];
  const degrees: number[] = [];
  for (let seed = 0; seed < SEEDS; seed++) {
    const { milliseconds, degree } = await timeFitting(problem, budget, seed);
    costs.push(milliseconds / (await timeOf(paper, 3)));
    degrees.push(degree);
  }
  return { cost: median(costs), degree: median(degrees) };
}

/** Times a whole run, less what it spends in its oracle. */
async function timeFitting(
  problem: Problem,
  budget: number,
  seed: number,
): Promise<{ milliseconds: number; degree: number }> {
  const sample = shortcut(problem, new Random(seed));
  let sampling = 0;
  const oracle: Oracle = async (plan) => {
    const start = performance.now();
    const answer = await sample(plan);
    sampling += performance.now() - start;
    return answer;
  };
  const start = performance.now();
  const { degree } = await runMethod(
    { method: "adaptive", budget, domain: [-1, 1], confidence: 0.95, dependentNoise: false, seed },
    oracle,
  );
  return { milliseconds: performance.now() - start - sampling, degree };
}

/** Draws at most `MOST_DRAWS` samples an entry and scales their scatter to the count asked, so that 1e9 is quick. */
function shortcut({ f, draw }: Problem, random: Random): Oracle {
  const oracle = oracleOf(draw, random);
  return async ({ x, count }) => {
    const drawn = await oracle({ x, count: count.map((asked) => Math.min(asked, MOST_DRAWS)) });
    const scale = count.map((asked, i) => asked / drawn.count[i]);
    return {
      count,
      mean: drawn.mean.map((mean, i) => f(x[i]) + (mean - f(x[i])) / Math.sqrt(scale[i])),
      squares: drawn.squares.map((squares, i) => squares * scale[i]),
    };
  };
}
