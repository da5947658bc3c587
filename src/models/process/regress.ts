import type { Points } from "../../math/chebyshev/tensor.ts";
import { difference, scaled } from "../../math/linear/vectors.ts";
import { largest, mean, smallest, sum } from "../../math/statistics/arrays.ts";
import type { ChoiceCounts } from "../../space/choices.ts";
import { Ensemble, type Posterior } from "./ensemble.ts";
import { learnNoise, type NoiseShape } from "./noise.ts";
import { type Observed, Process } from "./posterior.ts";
import { type Tuned, tuneKernel } from "./tune-kernel.ts";
import { DISCREPANCY, FAMILIES, type Family } from "./tuning.ts";

/** A posterior and its noise, in standard units: the value on the y scale is centre + spread·y. */
export interface Regression {
  posterior: Posterior;
  /** That of the noise, and the regression of the logit if this one is of a chance. */
  level: number;
  latent?: Regression;
  tuned: Tuned[];
  data: Observed;
  centre: number;
  spread: number;
  /** The variance of each node's mean. */
  variance: Float64Array;
  /** That of one sample at any points, where f has these standardised values. */
  noiseAt(points: Points, mean: Float64Array): Float64Array;
  dispersion: number;
}

/** Node means on the y scale of the fit. */
export interface Working {
  points: Points;
  choices: ChoiceCounts;
  y: Float64Array;
  count: Float64Array;
  /** The squares of each node's repeats about its mean. */
  squares: Float64Array;
  /** The variance of one sample at each node, if that is known. */
  known?: Float64Array;
  /** The variance of a sample is otherwise in proportion to this function of f's value, times a shape that is learnt. */
  law(value: number): number;
  /** Under a link, the η at which each y was linearised. It sets the law there, as it has scaled the node's noise. */
  tangent?: Float64Array;
  /** Whether the law says all, as it does for a coin. */
  isLawExact?: boolean;
}

/** A level that is known counts as if it had been measured with so many degrees of freedom. */
const CERTAIN = 1e4;

/** Tunes the kernels under even noise, learns the noise's shape from what they fail to predict, and tunes them again. */
export function regress(
  { points, choices, y, count, squares, known, law, tangent, isLawExact }: Working,
  earlier?: Regression,
): Regression {
  const centre = mean(y);
  const rounding = Math.max(4 * Number.EPSILON * Math.abs(centre), 1e-300);
  const scale = Math.max(
    largest(y) - smallest(y),
    Math.sqrt(largest(squares)),
    Math.sqrt(largest(known ?? squares)),
    rounding,
  );
  const scatter = y.map(
    (value, i) => ((value - centre) / scale) ** 2 + (known?.[i] ?? squares[i] / count[i]) / scale / scale,
  );
  const spread = scale * (Math.sqrt(mean(scatter)) || 1);
  const standard = y.map((value) => (value - centre) / spread);
  const dof = count.map((samples) => (known ? 0 : samples - 1));
  const within = squares.map((own) => (known ? 0 : own / spread / spread));
  const lawAt = (values: Float64Array): Float64Array =>
    values.map((value) => law(centre + spread * value) / law(centre));
  const observed = (shape: Float64Array): Observed => ({
    points,
    choices,
    y: standard,
    known: count.map((samples, i) => (known ? known[i] / spread / spread / samples : 0)),
    shape: shape.map((own, i) => (known ? 1 : own / count[i])),
    repeats: isLawExact
      ? { dof: CERTAIN, squares: (CERTAIN * law(centre)) / spread / spread }
      : { dof: sum(dof), squares: sum(within.map((own, i) => own / shape[i])) },
  });
  const guess = earlier?.posterior.meanAt(points);
  const lawsAt = (values: Float64Array): Float64Array =>
    lawAt(tangent?.map((eta) => (eta - centre) / spread) ?? values);
  const before =
    earlier && guess && !tangent
      ? earlier.noiseAt(points, guess).map((own) => own / earlier.level)
      : lawsAt(y.map(() => 0));
  let data = observed(before);
  const tune = (family: Family, start?: Tuned): Tuned => tuneKernel(family, data, known !== undefined, start);
  const earlierOf = (family: Family): Tuned | undefined => earlier?.tuned.find((own) => own.family === family);
  // Until the noise has its shape, a skewed kernel would take loud noise for a growing amplitude.
  const plain = FAMILIES.filter(({ isSkewed }) => !isSkewed).map((family) => tune(family, earlierOf(family)));
  const tuneAll = (): Tuned[] =>
    FAMILIES.map((family) =>
      tune(
        family,
        plain.find((own) => own.family.isAdditive === family.isAdditive),
      ),
    );
  let tuned = known || isLawExact ? tuneAll() : plain;
  let posterior = new Ensemble(tuned);
  const withNoise = (noise: Pick<Regression, "variance" | "noiseAt" | "dispersion">): Regression => ({
    posterior,
    level: posterior.level,
    tuned,
    data,
    centre,
    spread,
    ...noise,
  });
  if (known) {
    const usual = mean(known) / spread / spread + posterior.level;
    const variance = data.known.map((own) => own + posterior.level);
    return withNoise({ variance, noiseAt: ([t]) => t.map(() => usual), dispersion: 1 });
  }

  const { residual, doubt } = posterior.leftOut();
  const predicted = difference(standard, residual);
  const laws = lawsAt(predicted);
  const noise: NoiseShape = isLawExact
    ? { atNodes: y.map(() => 1), at: ([t]) => t.map(() => 1), dispersion: 1 }
    : learnNoise(
        {
          points,
          choices,
          predicted,
          residual,
          doubt,
          dof,
          share: laws.map((own, i) => own / count[i]),
          squares: within.map((own, i) => own / laws[i]),
        },
        posterior.level,
      );
  data = observed(noise.atNodes.map((own, i) => own * laws[i]));
  if (!isLawExact) tuned = tuneAll();
  posterior = new Ensemble(tuned);
  const { level } = posterior;
  const noiseAt: Regression["noiseAt"] = (others, values) => {
    const own = lawAt(values);
    return noise.at(others, values).map((shape, i) => level * shape * own[i]);
  };
  return withNoise({ variance: scaled(data.shape, level), noiseAt, dispersion: noise.dispersion });
}

/** What the data would say of detail that the fit has missed, if that had this variance and could lie along any variable. */
export function discrepancyOf({ data, variance }: Regression, usual: number, length = DISCREPANCY.length): Ensemble {
  const { order } = DISCREPANCY;
  const axes = data.points.map((_, j) => ({
    choices: data.choices?.[j],
    length,
    weight: Math.min(1, order / data.points.length),
    growth: 0,
    warp: 0,
  }));
  const process = new Process({ amplitude: DISCREPANCY.variance * usual, isSmooth: true, axes }, 1, {
    ...data,
    known: variance,
    shape: variance.map(() => 0),
  });
  return new Ensemble([{ process, score: 0 }]);
}
