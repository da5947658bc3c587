import { approximate, evaluate, type RunResult, type Surface } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { atLeast, atMost, geometricMean, header, mean, row } from "../figures.ts";
import { probesIn, unit, variablesOf } from "./surface-problem.ts";

const { abs, cos, exp, max, sin, tanh } = Math;

type Output = [f: (x: number[]) => number, sigma: (x: number[]) => number];

/** They differ in shape, in their units, and in where they are noisy. In one variable, b is a. */
const OUTPUTS: Output[] = [
  [([a, b = a]) => 1 / (1.6 - a * b), ([a]) => 0.01 + 0.1 * a * a],
  [([a, b = a]) => 1000 * sin(5 * a) * exp(-b), ([a]) => 20 + 100 * (1 - a)],
  [([a, b = a, c = 0]) => 1e-3 * (tanh(4 * (b - 0.4)) + a * cos(3 * c)), () => 1e-4],
];
const SIZES = [
  [1, 50],
  [1, 3000],
  [3, 80],
  [2, 3000],
];

const sample = ([f, sigma]: Output, x: number[], random: Random): number => f(x) + sigma(x) * random.normal();

function errorOf(result: RunResult<Surface>, [f]: Output): number {
  const x = probesIn(unit(result.variables.length));
  return max(...evaluate({ ...result, x }).y.map((y, i) => abs(y - f(x[i]))));
}

/** What each output loses by sharing a run with two others, and by having half of its budget given at random x. */
export async function measureOutputs(allSeeds: number[]): Promise<void> {
  const seeds = allSeeds.slice(0, Math.ceil(allSeeds.length / 3));
  const [shared, started, covered]: number[][] = [[], [], []];
  header("Variables", "Budget", "Shared ÷ alone", "Half as `start` ÷ fresh");
  for (const [dimension, budget] of SIZES) {
    const errors = OUTPUTS.map(() => ({ alone: 0, shared: 0, started: 0 }));
    for (const seed of seeds) {
      const [random, request] = [new Random(seed, budget), { variables: variablesOf(unit(dimension)), budget, seed }];
      const { outputs } = await approximate({
        ...request,
        outputs: OUTPUTS.map((_, k) => ({ name: `y${k}` })),
        oracle: (x: number[]) => OUTPUTS.map((output) => sample(output, x, random)),
      });
      for (const [k, output] of OUTPUTS.entries()) {
        const oracle = (x: number[]): number => sample(output, x, random);
        const x = Array.from({ length: budget / 2 }, () => request.variables.map(() => random.uniform()));
        const error = errorOf(outputs[`y${k}`], output);
        covered.push(Number(error <= outputs[`y${k}`].errorBound));
        errors[k].shared += error;
        errors[k].alone += errorOf(await approximate({ ...request, oracle }), output);
        errors[k].started += errorOf(await approximate({ ...request, oracle, start: { x, y: x.map(oracle) } }), output);
      }
    }
    shared.push(geometricMean(errors.map((own) => own.shared / own.alone)));
    started.push(geometricMean(errors.map((own) => own.started / own.alone)));
    row(dimension, budget, ...[shared, started].map((ratios) => ratios[ratios.length - 1].toFixed(2)));
  }
  console.log();
  atMost("an output's error among three ÷ alone", geometricMean(shared), 1.25);
  atLeast("its coverage", mean(covered), 0.94);
  atMost("the error with half as `start` ÷ that of a fresh run", geometricMean(started), 1.15);
}
