import { approximate } from "../../src/index.ts";
import type { Oracle } from "../../src/methods/oracle.ts";
import { runMethod } from "../../src/methods/run-method.ts";
import { Random } from "../../src/statistics/random.ts";
import { DEVELOPMENT } from "../accuracy/development.ts";
import { type Problem, withNoise } from "../accuracy/problem.ts";
import { atMost, header, median, row, timeOf } from "../figures.ts";

const BUDGETS = [1e3, 1e4, 1e5, 1e6, 1e9];
const LOW_DEGREE = 100;

/** Medians over several runs. */
interface Fitting {
  milliseconds: number;
  degree: number;
}

/** What the adaptive method's own arithmetic costs in a whole run, against a million samples by the paper's method. */
export async function measureFitting(): Promise<void> {
  const paper = (): Promise<unknown> =>
    approximate({ oracle: { type: "synthetic", preset: "runge-half" }, budget: 1e6, method: "hetero-chebtrunc" });
  await timeOf(paper, 20);
  const unit = await timeOf(paper, 31);
  console.log(`hetero-chebtrunc, a million samples: ${unit.toFixed(1)} ms\n`);

  const problems = Object.values(DEVELOPMENT);
  for (const problem of problems) await timeFitting(problem, 1e4, 1);
  const slowest: number[] = [];
  header("Budget", "Median case", `Slowest under degree ${LOW_DEGREE}`, "Slowest of all");
  for (const budget of BUDGETS) {
    const cases: Fitting[] = [];
    for (const problem of problems) cases.push(await timeFitting(problem, budget, 7));
    const all = cases.map(({ milliseconds }) => milliseconds / unit);
    const low = Math.max(...all.filter((_, k) => cases[k].degree < LOW_DEGREE));
    slowest.push(low);
    row(budget.toExponential(0), ...[median(all), low, Math.max(...all)].map((ratio) => ratio.toFixed(1)));
  }
  console.log();
  atMost(`slowest fitting under degree ${LOW_DEGREE} / a million samples`, Math.max(...slowest), 10);
  const fine = withNoise(
    (x) => Math.sin(960 * x),
    () => 0.1,
  );
  console.log(`degree 1,000: ${((await timeFitting(fine, 1e6, 1)).milliseconds / 1000).toFixed(1)} s`);
}

/** Times whole runs, less what they spend in their oracle. */
async function timeFitting(problem: Problem, budget: number, repeats: number): Promise<Fitting> {
  const times: number[] = [];
  const degrees: number[] = [];
  for (let seed = 0; seed < repeats; seed++) {
    const random = new Random(seed);
    let sampling = 0;
    const oracle: Oracle = async (plan) => {
      const start = performance.now();
      const answer = await shortcut(problem, random)(plan);
      sampling += performance.now() - start;
      return answer;
    };
    const options = {
      method: "adaptive",
      budget,
      domain: [-1, 1],
      confidence: 0.95,
      dependentNoise: false,
      seed,
    } as const;
    const run = async (): Promise<number> => degrees.push((await runMethod(options, oracle)).degree);
    times.push((await timeOf(run, 1)) - sampling);
  }
  return { milliseconds: median(times), degree: median(degrees) };
}

/** Draws at most 50 samples an entry and scales their scatter to the count asked, so that a budget of 1e9 is quick. */
function shortcut({ f, draw }: Problem, random: Random): Oracle {
  return async ({ x, count }) => {
    const moments = { count, mean: x.map(f), squares: new Float64Array(x.length) };
    for (let i = 0; i < x.length; i++) {
      const noise = Array.from({ length: Math.min(count[i], 50) }, () => draw(x[i], random) - moments.mean[i]);
      const offset = noise.reduce((total, value) => total + value) / noise.length;
      const squares = noise.reduce((total, value) => total + (value - offset) ** 2, 0);
      moments.mean[i] += offset * Math.sqrt(noise.length / count[i]);
      moments.squares[i] = (squares * (count[i] - 1)) / Math.max(1, noise.length - 1);
    }
    return moments;
  };
}
