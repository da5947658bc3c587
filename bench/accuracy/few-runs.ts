import { analyze, approximate, evaluate } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { atLeast, atMost, geometricMean, header, mean, median, row, timeOf } from "../figures.ts";
import { probesIn, type SurfaceProblem, unit, variablesOf } from "./surface-problem.ts";

const { abs, cos, exp, log, max, min, PI, sin, sqrt } = Math;
const exponential = (random: Random): number => -log(random.uniform());

/** The seconds of one stroke of Kenett and Zacks's piston. */
function stroke([mass, area, volume, spring, pressure, ambient, gas]: number[]): number {
  const force = pressure * area + 19.62 * mass - (spring * volume) / area;
  const work = (pressure * volume * ambient) / gas;
  const end = (area / (2 * spring)) * (sqrt(force * force + 4 * spring * work) - force);
  return 2 * PI * sqrt(mass / (spring + (area * area * work) / (end * end)));
}

const chanceOfFailure = ([load, strength]: number[]): number => 0.03 + 0.3 * load * load * (1 - 0.7 * strength);
const growth = (x: number[]): number => 2 + sin(2.5 * x[0] + x[3]) + x[7] * x[7] + 0.5 * x[11];

/** No constant of the method was chosen on these. */
export const FEW_RUNS: Record<string, SurfaceProblem & { budgets: number[] }> = {
  // Erlang's loss system with two lines: the share of 100 calls that is lost, against the traffic and the holding time.
  "lost calls": {
    box: [
      [0.3, 3],
      [0.5, 1.5],
    ],
    f: ([rate, holding]) => (rate * holding) ** 2 / (2 + 2 * rate * holding + (rate * holding) ** 2),
    draw([rate, holding], random) {
      const freeAt = [0, 0];
      let lost = 0;
      for (let call = -30, now = 0; call < 100; call++) {
        now += exponential(random) / rate;
        const line = freeAt.findIndex((time) => time <= now);
        if (line >= 0) freeAt[line] = now + holding * exponential(random);
        else if (call >= 0) lost++;
      }
      return lost / 100;
    },
    budgets: [30, 100],
  },
  // The length of a project of two tasks side by side and one after them, in which each takes an exponential time.
  project: {
    box: [
      [1, 5],
      [1, 5],
      [0.5, 3],
    ],
    f: ([a, b, c]) => a + b - (a * b) / (a + b) + c,
    draw: ([a, b, c], random) => max(a * exponential(random), b * exponential(random)) + c * exponential(random),
    budgets: [60, 200],
  },
  failures: {
    box: unit(2),
    f: chanceOfFailure,
    draw: (x, random) => Number(random.uniform() < chanceOfFailure(x)),
    budgets: [200],
  },
  claims: {
    box: unit(3),
    f: ([a, b]) => cos(2 * a) + b + 3 * (0.03 + 0.05 * a),
    draw: ([a, b], random) => cos(2 * a) + b + 0.1 * random.normal() + (random.uniform() < 0.03 + 0.05 * a ? 3 : 0),
    budgets: [150],
  },
  piston: {
    box: [
      [30, 60],
      [0.005, 0.02],
      [0.002, 0.01],
      [1000, 5000],
      [9e4, 11e4],
      [290, 296],
      [340, 360],
    ],
    f: stroke,
    draw: (x, random) => stroke(x) * (1 + 0.03 * random.normal()),
    budgets: [70],
  },
  growth: {
    box: unit(12),
    f: growth,
    draw: (x, random) => growth(x) * exp(0.15 * random.normal() - 0.15 ** 2 / 2),
    budgets: [100],
  },
};

/** Sobol's first and total index of each variable, by Jansen's estimators. */
function trueIndices({ box, f }: SurfaceProblem): [first: number, total: number][] {
  const random = new Random(2);
  const draw = (): number[] => box.map(([a, b]) => a + (b - a) * random.uniform());
  const pairs = Array.from({ length: 40_000 }, () => [draw(), draw()]);
  const variance = mean(pairs.map(([one, other]) => (f(one) - f(other)) ** 2)) / 2;
  return box.map((_, j) => {
    const moves = pairs.map(([one, other]) => [f(one.with(j, other[j])) - f(one), f(other) - f(other.with(j, one[j]))]);
    return [mean(moves.map(([a, b]) => a * b)) / 2 / variance, mean(moves.map(([a]) => a * a)) / 2 / variance];
  });
}

/** Whether the bound, the intervals at single points and those of Sobol's indices hold. */
export async function measureFewRuns(allSeeds: number[]): Promise<void> {
  const seeds = allSeeds.slice(0, Math.ceil(allSeeds.length / 3));
  const cells: Record<"coverage" | "pointwise" | "width" | "sobol", number>[] = [];
  header("Case", "Variables", "Budget", "Coverage", "Pointwise", "Width ÷ need", "Sobol", "Q²");
  for (const [name, problem] of Object.entries(FEW_RUNS)) {
    const { box, f, draw, budgets } = problem;
    const [probes, indices, even] = [probesIn(box), trueIndices(problem), new Random(3)];
    const x = Array.from({ length: 500 }, () => box.map(([a, b]) => a + (b - a) * even.uniform()));
    for (const budget of budgets) {
      const [covered, scores, held, q2]: number[][] = [[], [], [], []];
      for (const seed of seeds) {
        const random = new Random(seed, budget);
        const result = await approximate({
          oracle: (at: number[]) => draw(at, random),
          variables: variablesOf(box),
          budget,
          seed,
        });
        covered.push(
          Number(evaluate({ ...result, x: probes }).y.every((y, i) => abs(y - f(probes[i])) <= result.errorBound)),
        );
        const { y, upper } = evaluate({ ...result, x, intervals: true });
        scores.push(...x.map((at, i) => abs(f(at) - y[i]) / (upper[i] - y[i])));
        for (const [j, { firstInterval = [], totalInterval = [] }] of Object.values(
          analyze(result).sensitivity,
        ).entries())
          for (const [k, [low, high]] of [firstInterval, totalInterval].entries())
            held.push(Number(low - 1e-4 <= indices[j][k] && indices[j][k] <= high + 1e-4));
        q2.push(result.validation?.q2 ?? Number.NaN);
      }
      const cell = {
        coverage: mean(covered),
        pointwise: mean(scores.map((score) => Number(score <= 1))),
        width: 1 / scores.sort((a, b) => a - b)[Math.floor(0.95 * scores.length)],
        sobol: mean(held),
      };
      cells.push(cell);
      row(name, box.length, budget, ...[...Object.values(cell), median(q2)].map((figure) => figure.toFixed(2)));
    }
  }
  const column = (key: keyof (typeof cells)[number]): number[] => cells.map((cell) => cell[key]);
  console.log();
  atLeast("coverage", mean(column("coverage")), 0.94);
  atLeast("least coverage", min(...column("coverage")), 0.85);
  atLeast("pointwise intervals that hold", mean(column("pointwise")), 0.93);
  atMost("their width ÷ what the error needs", geometricMean(column("width")), 1.6);
  atLeast("Sobol intervals that hold", mean(column("sobol")), 0.9);
}

export async function measureFewRunsSpeed(): Promise<void> {
  for (const [dimension, budget, most] of [
    [5, 100, 1],
    [16, 300, 5],
  ]) {
    const random = new Random(1);
    const oracle = ([a, b, c, d, e]: number[]): number => sin(3 * a * b) + c * c + d * exp(-e) + 0.1 * random.normal();
    const time = await timeOf(
      (seed) => approximate({ oracle, variables: variablesOf(unit(dimension)), budget, seed }),
      3,
    );
    atMost(`seconds for ${budget} samples in ${dimension} variables`, time / 1000, most);
  }
}
