import { approximate, evaluate, fit } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { atLeast, atMost, header, mean, median, row } from "../figures.ts";
import { heavyTailed } from "./problem.ts";
import { probesIn, type SurfaceProblem, unit, variablesOf } from "./surface-problem.ts";

const { cos, exp, log, max, min, PI, sin, sqrt } = Math;
const exponential = (random: Random): number => -log(random.uniform());
const around = (box: SurfaceProblem["box"], f: Problem["f"], noise: Problem["draw"]): Problem => ({
  box,
  f,
  draw: (x, random) => f(x) + noise(x, random),
});

/** Ben-Ari and Steinberg's output transformerless push-pull circuit: its mid-point voltage. */
function voltage([rb1, rb2, rf, rc1, rc2, gain]: number[]): number {
  const [base, load] = [(12 * rb2) / (rb1 + rb2), gain * (rc2 + 9)];
  return ((base + 0.74) * load + 11.35 * rf + (0.74 * rf * load) / rc1) / (load + rf);
}

/** No constant of the method was chosen on these. */
const SURFACES: Record<string, Problem> = {
  // A day's profit, against the stock bought at 2, the mean demand and the price.
  newsvendor: {
    box: [
      [0, 300],
      [50, 150],
      [3, 8],
    ],
    f: ([stock, demand, price]) => price * demand * (1 - exp(-stock / demand)) - 2 * stock,
    draw: ([stock, demand, price], random) => price * min(stock, demand * exponential(random)) - 2 * stock,
  },
  // The life of two parts in parallel, against their failure rates.
  redundancy: {
    box: [
      [0.3, 3],
      [0.5, 2],
    ],
    f: ([a, b]) => 1 / a + 1 / b - 1 / (a + b),
    draw: ([a, b], random) => max(exponential(random) / a, exponential(random) / b),
  },
  // Whether a walk of Brownian motion with this drift ever falls by this much.
  ruin: {
    box: [
      [0.2, 1.5],
      [0.1, 2],
    ],
    f: ([drift, reserve]) => exp(-2 * drift * reserve),
    draw: ([drift, reserve], random) => Number(exponential(random) / (2 * drift) > reserve),
  },
  outages: {
    box: unit(2),
    f: ([load, age]) => 1 + load * load + 40 * (0.005 + 0.02 * load * age),
    draw: ([load, age], random) =>
      1 + load * load + 0.1 * random.normal() + (random.uniform() < 0.005 + 0.02 * load * age ? 40 : 0),
  },
  "two idle": around(
    unit(4),
    ([a, , c]) => cos(2 * PI * a * c) * exp(-c),
    ([, b], random) => (0.05 + 0.3 * b) * heavyTailed(random),
  ),
  ripple: around(
    [
      [-2, 2],
      [-2, 2],
    ],
    ([a, b]) => sin(2 * sqrt(1 + a * a + b * b)) + 0.3 * a,
    ([a], random) => 0.1 * exp(a / 2) * random.normal(),
  ),
  circuit: around(
    [
      [50, 150],
      [25, 70],
      [0.5, 3],
      [1.2, 2.5],
      [0.25, 1.2],
      [50, 300],
    ],
    voltage,
    (x, random) => 0.03 * voltage(x) * random.normal(),
  ),
};

/** Coverage in several variables, on a third of the seeds since each run takes about a second. */
export async function measureSurfaces(allSeeds: number[]): Promise<void> {
  const seeds = allSeeds.slice(0, Math.ceil(allSeeds.length / 3));
  const coverages: number[] = [];
  header("Case", "Variables", "Budget", "Error", "Bound", "Coverage", "Warned", "Seconds");
  for (const [name, { box, f, draw }] of Object.entries(SURFACES)) {
    const variables = variablesOf(box);
    const x = probesIn(box);
    for (const budget of [3e3, 1e5]) {
      const trials: Record<"error" | "bound" | "warned" | "seconds", number>[] = [];
      for (const seed of seeds) {
        const [random, start] = [new Random(seed, budget), process.cpuUsage()];
        const result = await approximate({ oracle: (point: number[]) => draw(point, random), variables, budget, seed });
        const seconds = process.cpuUsage(start).user / 1e6;
        const error = max(...evaluate({ ...result, x }).y.map((y, i) => Math.abs(y - f(x[i]))));
        trials.push({ error, bound: result.errorBound, warned: Number(result.warnings.length > 0), seconds });
      }
      const column = (key: keyof (typeof trials)[number]): number[] => trials.map((trial) => trial[key]);
      coverages.push(mean(trials.map(({ error, bound }) => Number(error <= bound))));
      row(
        name,
        box.length,
        budget.toLocaleString("en"),
        ...[mean(column("error")), median(column("bound"))].map((size) => Number(size.toPrecision(2))),
        ...[coverages[coverages.length - 1], mean(column("warned"))].map((part) => part.toFixed(2)),
        median(column("seconds")).toFixed(1),
      );
    }
  }
  console.log();
  atLeast("coverage", mean(coverages), 0.94);
  atLeast("least coverage", min(...coverages), 0.85);
}

/** How a run's own computing grows with its budget, and what a large table costs. */
export async function measureSurfaceSpeed(): Promise<void> {
  const secondsOf = async (work: () => unknown): Promise<number> => {
    const start = performance.now();
    await work();
    return (performance.now() - start) / 1000;
  };
  const oracle = { type: "synthetic", preset: "ishigami" } as const;
  const times: number[] = [];
  for (const budget of [1e4, 1e5, 1e7]) {
    times.push(await secondsOf(() => approximate({ oracle, budget, seed: 1 })));
    console.log(`Ishigami's function, budget ${budget.toExponential()}: ${times[times.length - 1].toFixed(1)} s`);
  }
  atMost("a budget of 1e7 ÷ one of 1e5", times[2] / times[1], 3);

  const random = new Random(1);
  const x = Array.from({ length: 1e5 }, () => [random.uniform(), random.uniform(), random.uniform()]);
  const y = x.map(([a, b, c]) => sin(4 * a * b) + c * c + 0.3 * (0.3 + a) * random.normal());
  console.log(`fit, 100,000 rows in three variables: ${(await secondsOf(() => fit({ x, y }))).toFixed(1)} s`);
  console.log(`peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}
