import { setImmediate } from "node:timers/promises";
import type { Names } from "../../math/point.ts";
import { addSample, emptyMoments, type Moments } from "../../math/statistics/moments.ts";
import { Random, type Sums } from "../../math/statistics/random.ts";
import { joinOutputs } from "../../samples/outputs.ts";
import { pointAt } from "../plan-points.ts";
import type { Call, Source } from "../source.ts";
import { correlatedNoise } from "./correlated.ts";
import type { SyntheticModel } from "./model.ts";
import type { Draw } from "./noise.ts";
import type { Simulation } from "./simulations.ts";

/** Sized so that a call takes tens of milliseconds, after which other runs and a cancellation get their turn. */
const BATCH_SIZE = { plainNormal: 2 ** 21, otherNoise: 2 ** 18, simulation: 2 ** 16 };

/** Draws every sample. An answer depends on the call and the run's seed alone, never on earlier calls. */
export function syntheticSource(models: readonly SyntheticModel[], runSeed: number): Source {
  const [model] = models;
  const { simulation } = model;
  return {
    concurrency: 1,
    batchSize: BATCH_SIZE[simulation ? "simulation" : isPlainNormal(model) ? "plainNormal" : "otherNoise"],
    async answer(call, signal) {
      await setImmediate();
      signal.throwIfAborted();
      if (simulation) return simulate(simulation, call, model.names);
      const random = new Random(call.seed);
      return joinOutputs(models.map((own, output) => addNoise(own, call, random, runSeed + output)));
    },
  };
}

function isPlainNormal({ noise, correlation }: SyntheticModel): boolean {
  return noise === "normal" && correlation === 0;
}

function simulate({ sample }: Simulation, { plan, seed }: Call, names: Names): Moments {
  const random = new Random(seed);
  const moments = emptyMoments(plan.count.length);
  for (const [i, count] of plan.count.entries()) {
    const x = pointAt(plan, i, names);
    for (let k = 0; k < count; k++) addSample(moments, i, sample(x, random));
  }
  return moments;
}

/** Sums standard noise and scales afterwards: f then cancels no digit of the variance, and σ = 0 gives exactly f. */
function addNoise(model: SyntheticModel, { plan, offset }: Call, random: Random, runSeed: number): Moments {
  const { count } = plan;
  const moments = emptyMoments(count.length);
  const isCoin = model.noise === "bernoulli";
  for (let i = 0; i < count.length; i++) {
    const x = pointAt(plan, i, model.names);
    const f = model.f(x);
    const sigma = model.sigma(x);
    if (!Number.isFinite(f) || !Number.isFinite(sigma)) continue;

    const n = count[i];
    const noise = offset ? correlatedNoise(model, runSeed, offset[i]) : model.draw;
    const draw = isCoin ? coin(noise, f) : noise;
    const { sum, sumOfSquares } = isPlainNormal(model) ? random.normalSums(n) : sums(draw, random, n);
    const squares = Math.max(0, sumOfSquares - (sum * sum) / n);
    moments.count[i] = n;
    moments.mean[i] = isCoin ? sum / n : f + sigma * (sum / n);
    moments.squares[i] = isCoin ? squares : sigma * squares * sigma;
  }
  return moments;
}

function coin(uniform: Draw, probability: number): Draw {
  return (random) => Number(uniform(random) < probability);
}

function sums(draw: Draw, random: Random, count: number): Sums {
  let sum = 0;
  let sumOfSquares = 0;
  for (let k = 0; k < count; k++) {
    const value = draw(random);
    sum += value;
    sumOfSquares += value * value;
  }
  return { sum, sumOfSquares };
}
