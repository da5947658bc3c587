import { combine, type Points } from "../../math/chebyshev/tensor.ts";
import { factorise, solveLower, solveUpper } from "../../math/linear/cholesky.ts";
import { rowProducts, scaleColumns } from "../../math/linear/products.ts";
import { inner, stacked } from "../../math/linear/vectors.ts";
import { clamp, largest, smallest, sum, tabulate } from "../../math/statistics/arrays.ts";
import { type ChoiceCounts, choiceAt } from "../../space/choices.ts";
import { NOISE } from "./tuning.ts";

/** How the variance of one sample changes over the cube, up to a factor. */
export interface NoiseShape {
  /** At each node, as the other nodes have it: no sample's weight follows from its own value. */
  atNodes: Float64Array;
  /** At any points, where f has these standardised values. */
  at(points: Points, mean: Float64Array): Float64Array;
  /** How many times as widely the squared residuals scatter as under normal noise. Rare events raise it. */
  dispersion: number;
}

/** What each node says of its noise. */
export interface Scatter {
  points: Points;
  choices: ChoiceCounts;
  /** f there, as the other nodes predict it. */
  predicted: Float64Array;
  /** The error of that prediction, and the part of its variance that is no noise. */
  residual: Float64Array;
  doubt: Float64Array;
  /** The variance of the node's mean is σ² times this. */
  share: Float64Array;
  /** The squares of its repeats about their mean, in units of σ², and their degrees of freedom. */
  squares: Float64Array;
  dof: Float64Array;
}

const SCORING_STEPS = 12;

function featuresAt(points: Points, choices: ChoiceCounts, mean: Float64Array): Float64Array[] {
  const ordered = points.filter((_, j) => !choices[j]);
  const indicators = choices.flatMap((count, j) =>
    Array.from({ length: count }, (_, index) =>
      points[j].map((at) => Number(choiceAt(at, count) === index) - 1 / count),
    ),
  );
  return [
    mean.map(() => 1),
    mean.map(Math.asinh),
    ...ordered,
    ...ordered.map((t) => t.map((at) => 2 * at * at - 1)),
    ...indicators,
  ];
}

/** Fits ln σ² as a quadratic in each variable, a level for each choice and a multiple of asinh f, by Fisher scoring with shrinkage. */
export function learnNoise(
  { points, choices, predicted, residual, doubt, share, squares, dof }: Scatter,
  level: number,
): NoiseShape {
  const features = featuresAt(points, choices, predicted);
  const ordered = choices.filter((count) => count === 0);
  const root = Math.sqrt(points.length);
  const deviations = Float64Array.of(
    10,
    NOISE.withMean,
    ...ordered.map(() => NOISE.slope / root),
    ...ordered.map(() => NOISE.curvature / root),
    ...choices.flatMap((count) => Array<number>(count).fill(NOISE.slope / root)),
  );
  const logAt = (rows: Float64Array[], slopes: Float64Array): Float64Array => combine(stacked(rows), slopes);
  const size = features.length;
  let slopes: Float64Array = new Float64Array(size);
  for (let step = 1; ; step++) {
    const variance = logAt(features, slopes).map((value) => level * Math.exp(value));
    const seen = variance.map((own, i) => (own * share[i]) / (own * share[i] + doubt[i]));
    const pull = variance.map(
      (own, i) => (seen[i] * (residual[i] ** 2 / (own * share[i] + doubt[i]) - 1) + squares[i] / own - dof[i]) / 2,
    );
    const weight = seen.map((part, i) => (part * part + dof[i]) / 2);
    const dispersion = Math.max(1, inner(pull, pull) / sum(weight) || 1);
    const precision = slopes.map(
      (slope, k) => (dispersion * (NOISE.dof + 1)) / (NOISE.dof * deviations[k] ** 2 + slope * slope),
    );
    const weighted = scaleColumns(stacked(features), weight.map(Math.sqrt));
    const information = { entries: rowProducts(weighted, weighted, "lower").entries, size };
    factorise(information, precision);
    if (step < SCORING_STEPS) {
      const gradient = slopes.map((slope, k) => inner(features[k], pull) - precision[k] * slope);
      const move = solveUpper(information, solveLower(information, gradient));
      const length = Math.min(0.7, 1 / largest(logAt(features, move).map(Math.abs)));
      slopes = slopes.map((slope, k) => slope + length * move[k]);
      continue;
    }
    const fitted = logAt(features, slopes);
    const [low, high] = [smallest(fitted), largest(fitted)];
    // One Newton step takes each node's own pull out again.
    const atNodes = fitted.map((value, i) => {
      const white = solveLower(
        information,
        tabulate(size, (k) => features[k][i]),
      );
      const leverage = inner(white, white);
      return Math.exp(clamp(value - (leverage * pull[i]) / Math.max(0.2, 1 - leverage * weight[i]), low, high));
    });
    const at: NoiseShape["at"] = (others, mean) =>
      logAt(featuresAt(others, choices, mean), slopes).map((value) => Math.exp(clamp(value, low, high + 1)));
    return { atNodes, at, dispersion };
  }
}
