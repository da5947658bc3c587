import { factorise, solveLower, solveUpper } from "../../math/linear/cholesky.ts";
import { rowProducts } from "../../math/linear/products.ts";
import { inner, scaled, stacked } from "../../math/linear/vectors.ts";
import { LINKS } from "../../math/link.ts";
import { clamp, sum, tabulate } from "../../math/statistics/arrays.ts";
import { slopesOf } from "./gradient.ts";
import type { Axis, AxisParameters } from "./kernel.ts";
import { type Observed, Process } from "./posterior.ts";
import { type Family, HYPERPRIOR, SEARCH } from "./tuning.ts";

/** A process of one family, at its most probable parameters. */
export interface Tuned {
  family: Family;
  parameters: Float64Array;
  process: Process;
  /** The log of the family's evidence, by Laplace's approximation. */
  score: number;
}

const PLAIN_AXIS: Axis = { length: 1, weight: 1, growth: 0, warp: 0 };
const FROM_PARAMETER: Record<keyof AxisParameters, (value: number) => number> = {
  length: Math.exp,
  weight: LINKS.logit.fromScale,
  growth: (value) => value,
  warp: Math.tanh,
};

/** The parameters are ln s, the log of the noise's deviation, and then these for each variable. */
function fieldsOf({ isAdditive, isSkewed }: Family): (keyof AxisParameters)[] {
  return ["length", ...(isAdditive ? (["weight"] as const) : []), ...(isSkewed ? (["growth", "warp"] as const) : [])];
}

function priorOf(
  family: Family,
  { points }: Observed,
  isNoiseKnown: boolean,
): { mean: Float64Array; deviation: Float64Array } {
  const { logAmplitude, logNoise, logNugget, logLength, logPlainLength, logitWeight, growth, warp } = HYPERPRIOR;
  const logDimension = Math.log(points.length);
  const ofAxis = {
    length: family.isAdditive ? logLength : [logPlainLength[0] + logDimension / 2, logPlainLength[1]],
    weight: [logitWeight[0] * logDimension, logitWeight[1]],
    growth: [growth[0], (growth[1] / Math.sqrt(points.length)) * Math.SQRT2],
    warp,
  };
  const all = [
    logAmplitude,
    isNoiseKnown ? logNugget : logNoise,
    ...points.flatMap(() => fieldsOf(family).map((field) => ofAxis[field])),
  ];
  return {
    mean: Float64Array.from(all, ([mean]) => mean),
    deviation: Float64Array.from(all, ([, deviation]) => deviation),
  };
}

function processOf(family: Family, parameters: Float64Array, data: Observed): Process {
  const fields = fieldsOf(family);
  const axes = data.points.map((_, j) => {
    const axis = { ...PLAIN_AXIS };
    for (const [k, field] of fields.entries())
      axis[field] = FROM_PARAMETER[field](parameters[2 + j * fields.length + k]);
    const choices = data.choices?.[j];
    return choices ? { ...axis, growth: 0, warp: 0, choices } : axis;
  });
  const kernel = { amplitude: Math.exp(2 * parameters[0]), isSmooth: family.isSmooth, axes };
  return new Process(kernel, Math.exp(2 * parameters[1]), data);
}

/**
 * Maximises the posterior of the parameters by Newton's method, with the average information ½ (C′α)ᵀC⁻¹(C′α) in place of
 * the Hessian (Gilmour, Thompson and Cullis, 1995). It needs a few steps where a quasi-Newton method needs dozens.
 */
export function tuneKernel(family: Family, data: Observed, isNoiseKnown: boolean, start?: Tuned): Tuned {
  const { mean, deviation } = priorOf(family, data, isNoiseKnown);
  const rate = (parameters: Float64Array): Tuned => {
    const process = processOf(family, parameters, data);
    const penalty = sum(parameters.map((value, k) => ((value - mean[k]) / deviation[k]) ** 2)) / 2;
    return { family, parameters, process, score: process.evidence - penalty };
  };
  const { dof, squares } = data.repeats;
  // The search would take several steps to reach a level that many repeats have measured.
  const first = dof > data.y.length && squares > 0 ? mean.with(1, Math.log(squares / dof) / 2) : mean;
  let best = rate(start ? carriedOver(start, family, mean) : first);
  let occam = 0;
  for (let steps = 0, gain = Infinity; steps < SEARCH.steps && gain > SEARCH.tolerance; steps++) {
    const from = best;
    const newton = newtonStep(from, mean, deviation);
    occam = newton.occam;
    gain = 0;
    for (let length = 1; length > 0.05 && !(gain > 0) && newton.gain > SEARCH.tolerance; length /= 3) {
      const trial = rate(
        from.parameters.map((value, k) => {
          const moved = value + length * clamp(newton.step[k], -SEARCH.longestStep, SEARCH.longestStep);
          return clamp(moved, mean[k] - SEARCH.reach * deviation[k], mean[k] + SEARCH.reach * deviation[k]);
        }),
      );
      gain = trial.score - from.score;
      if (gain > 0) best = trial;
    }
  }
  return { ...best, score: best.score - occam };
}

/** The step, what it is expected to gain, and the log of the factor by which the data have narrowed the prior. */
function newtonStep(
  { family, parameters, process }: Tuned,
  mean: Float64Array,
  deviation: Float64Array,
): { step: Float64Array; gain: number; occam: number } {
  const { amplitude, noise, axes } = slopesOf(process, family.isSkewed);
  const slopes = [amplitude, noise, ...axes.flatMap((axis) => fieldsOf(family).map((field) => axis[field]))];
  const size = slopes.length;
  const precision = deviation.map((own) => own ** -2);
  const gradient = tabulate(
    size,
    (k) => (inner(process.alpha, slopes[k].image) - slopes[k].trace) / 2 + (mean[k] - parameters[k]) * precision[k],
  );
  const white = rowProducts(stacked(slopes.map(({ image }) => image)), process.inverseFactors.lower, "triangular");
  const information = { entries: scaled(rowProducts(white, white, "lower").entries, 1 / 2), size };
  const { dof, squares } = process.data.repeats;
  gradient[1] += squares / process.level - dof;
  information.entries[size + 1] += dof + squares / process.level;
  factorise(information, precision);
  const components = solveLower(information, gradient);
  const gain = inner(components, components) / 2;
  const occam = sum(deviation.map((own, k) => Math.log(own * information.entries[k * size + k])));
  return { step: solveUpper(information, components), gain, occam };
}

/** A start for one family, from the parameters of another with as many or fewer. */
function carriedOver({ family: from, parameters }: Tuned, family: Family, mean: Float64Array): Float64Array {
  const [had, has] = [fieldsOf(from).length, fieldsOf(family).length];
  return mean.map((usual, k) => {
    const [axis, field] = [Math.floor((k - 2) / has), (k - 2) % has];
    return k < 2 ? parameters[k] : field < had ? parameters[2 + axis * had + field] : usual;
  });
}
