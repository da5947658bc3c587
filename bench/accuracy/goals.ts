import { analyze, approximate, evaluate, type Goal } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { holds, widthOf } from "../../test/support/goals.ts";
import { atLeast, atMost, geometricMean, header, mean, row } from "../figures.ts";
import { drawFrom, LANDSCAPES, regretAt } from "./optima.ts";
import { coinFlips, heavyTailed, type Problem, withNoise } from "./problem.ts";

const { abs, cos, exp, log, min, sin, sqrt } = Math;

type Question = Problem & { goal: Goal; domain: [number, number] };

/** No constant of the method was chosen on these. Each has one answer. */
const QUESTIONS: Record<string, Question> = {
  // The dose that helps nine in ten.
  dose: { ...coinFlips((x) => x ** 3 / (8 + x ** 3)), domain: [0, 10], goal: { type: "crossing", level: 0.9 } },
  decay: {
    ...withNoise(
      (x) => 3 * exp(-x) + 0.2 * cos(4 * x) * exp(-x / 2),
      (x) => 0.1 + exp(-x),
      heavyTailed,
    ),
    domain: [0, 5],
    goal: { type: "crossing", level: 2 },
  },
  saturation: {
    ...withNoise(
      (x) => log(1 + 20 * x),
      (x) => 0.2 + x,
    ),
    domain: [0, 2],
    goal: { type: "crossing", level: 3 },
  },
  // The cost for each unit of time, if a part that wears out is replaced at the age x.
  replacement: {
    f: (x) => (1 + 4 * x * x) / x,
    draw: (x, random) => (1 + 4 * x * x * -log(random.uniform())) / x,
    domain: [0.1, 2],
    goal: { type: "minimum" },
  },
  resonance: {
    ...withNoise(
      (x) => 1 / sqrt((1 - x * x) ** 2 + 0.09 * x * x),
      (x) => 0.3 + 0.3 * x,
    ),
    domain: [0, 3],
    goal: { type: "maximum" },
  },
  "gramacy-lee": {
    ...withNoise(
      (x) => sin(10 * Math.PI * x) / (2 * x) + (x - 1) ** 4,
      (x) => 0.2 * x,
    ),
    domain: [0.5, 2.5],
    goal: { type: "minimum" },
  },
};

const share = <T>(items: T[], test: (item: T) => boolean): number => mean(items.map((item) => Number(test(item))));
const rms = (values: number[]): number => sqrt(mean(values.map((value) => value * value)));
const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** Crossings against the statistical limit, and optima against a run without the goal. */
export async function measureGoals(seeds: number[]): Promise<void> {
  const columns: Record<string, number[]> = { overLimit: [], gain: [], coverage: [], width: [], curve: [] };
  header("Case", "Budget", "Error ÷ limit", "Gain", "Coverage", "Length ÷ 4 rms", "Curve's coverage");
  for (const [name, { f, draw, domain, goal }] of Object.entries(QUESTIONS)) {
    const level = goal.type === "crossing" ? goal.level : 0;
    const answerOf = (result: Parameters<typeof analyze>[0] & { domain: number[] }): number => {
      const analysis = analyze({ ...result, level });
      return goal.type === "crossing" ? analysis.roots[0] : analysis[goal.type].x;
    };
    const truth = answerOf(await approximate({ oracle: f, domain, budget: 5000, deterministic: true }));
    const grid = Array.from({ length: 1001 }, (_, i) =>
      min(domain[1], domain[0] + ((domain[1] - domain[0]) * i) / 1000),
    );
    for (const budget of [2e3, 1e5]) {
      const runAll = async (aim?: Goal) => {
        const results = [];
        for (const seed of seeds) {
          const random = new Random(seed, budget);
          results.push(await approximate({ oracle: (x) => draw(x, random), domain, budget, seed, goal: aim }));
        }
        return results;
      };
      const results = await runAll(goal);
      const places = results.map(({ found }) => found?.[0]?.x ?? Infinity);
      const miss = rms(places.map((x) => x - truth));
      const regret = (xs: number[]): number => mean(xs.map((x) => abs(f(x) - f(truth))));
      const random = new Random(1);
      const sigma = rms(Array.from({ length: 1e6 }, () => draw(truth, random) - f(truth)));
      const limit = sigma / abs((f(truth + 1e-6) - f(truth - 1e-6)) / 2e-6) / sqrt(budget);
      const figures: Record<string, number | undefined> = {
        overLimit: goal.type === "crossing" ? miss / limit : undefined,
        gain: goal.type === "crossing" ? undefined : regret((await runAll()).map(answerOf)) / regret(places),
        coverage: share(results, (result) => holds(result, truth)),
        width: mean(results.map(widthOf)) / (4 * miss),
        curve: share(results, (result) =>
          evaluate({ ...result, x: grid }).y.every((y, i) => abs(y - f(grid[i])) <= result.errorBound),
        ),
      };
      for (const [key, value] of Object.entries(figures)) if (value !== undefined) columns[key].push(value);
      row(name, budget.toLocaleString("en"), ...Object.values(figures).map((value) => value?.toFixed(2) ?? ""));
    }
  }
  console.log();
  atMost("error ÷ limit", geometricMean(columns.overLimit), 1.35);
  atLeast("gain", geometricMean(columns.gain), 2);
  checkCoverage(columns.coverage);
  atMost("length ÷ 4 rms", geometricMean(columns.width), 2.5);
  atLeast("the curve's coverage", mean(columns.curve), 0.94);
}

/** Minima in two and three variables, on two thirds of the seeds since each run takes seconds. */
export async function measureOptima(allSeeds: number[]): Promise<void> {
  const [gains, coverages]: number[][] = [[], []];
  header("Function", "Variables", "Regret", "Without the goal", "Gain", "Coverage");
  for (const [name, landscape] of Object.entries(LANDSCAPES)) {
    const variables = landscape.box.map((domain, j) => ({ name: `v${j}`, domain }));
    const [aimed, plain, held]: number[][] = [[], [], []];
    for (const seed of allSeeds.slice(0, Math.ceil((2 * allSeeds.length) / 3))) {
      const random = new Random(seed);
      const request = { oracle: (x: number[]) => drawFrom(landscape, x, random), variables, budget: 2000, seed };
      const result = await approximate({ ...request, goal: { type: "minimum" } });
      aimed.push(regretAt(landscape, result.found?.[0].x ?? []));
      held.push(Number(landscape.minima.every((minimum) => holds(result, ...minimum))));
      plain.push(regretAt(landscape, analyze(await approximate(request)).minimum.x));
    }
    const [gain, coverage] = [mean(plain) / mean(aimed), mean(held)];
    gains.push(gain);
    coverages.push(coverage);
    row(name, variables.length, ...[mean(aimed), mean(plain), gain].map(twoDigits), coverage.toFixed(2));
  }
  console.log();
  atLeast("gain", geometricMean(gains), 2);
  checkCoverage(coverages);
}

function checkCoverage(coverages: number[]): void {
  atLeast("coverage", mean(coverages), 0.94);
  atLeast("least coverage", min(...coverages), 0.85);
}
