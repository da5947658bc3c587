import { Assessment } from "../../bound/assess.ts";
import { spaceAroundDegree } from "../../bound/error-space.ts";
import { findJumps } from "../../bound/flaws.ts";
import { toUnit } from "../../chebyshev/domain.ts";
import { coefficientsToValues, valuesToCoefficients } from "../../chebyshev/transform.ts";
import { seriesAt } from "../../regression/normal-equations.ts";
import type { Observations } from "../../regression/observations.ts";
import { standardise, unitsOf } from "../../regression/units.ts";
import { largest, mean } from "../../statistics/arrays.ts";
import type { Variances } from "../../statistics/pooled-variance.ts";
import { missingValuesWarning } from "../missing.ts";
import { listNodes, type Nodes, nodesWithValues, samplesAsked } from "../nodes.ts";
import { overallDof, repeatsAgree } from "../noise.ts";
import type { Options } from "../options.ts";
import type { Result, Warning } from "../result.ts";
import { scatterWarning, unresolvedWarning } from "../wording.ts";
import { bridgedMeans } from "./bridge.ts";
import { mallowsDegree } from "./mallows.ts";

/** Gives the variance of one sample at each node that has a value. */
type NoiseModel = (nodes: Nodes, residuals: Float64Array) => Variances;

/** The last step of all the paper's algorithms: interpolate the node means, and truncate by Mallows' Cp. */
export function interpolateAndTruncate(all: Nodes, options: Options, noiseModel: NoiseModel): Result {
  const interpolant = valuesToCoefficients(bridgedMeans(all));
  const degree = mallowsDegree(interpolant, options.maxDegree);
  const coefficients = interpolant.slice(0, degree + 1);

  const nodes = nodesWithValues(all);
  const t = nodes.x.map((x) => toUnit(x, options.domain));
  // Clenshaw's recurrence is quicker than a transform until the degree is a few hundred.
  const fitted =
    degree < 300
      ? seriesAt(coefficients, t)
      : coefficientsToValues(coefficients, all.x.length).filter((_, i) => all.count[i] > 0);
  const residuals = nodes.mean.map((value, i) => value - fitted[i]);
  const noise = noiseModel(nodes, residuals);
  const data = { t, y: nodes.mean, variance: noise.variance.map((variance, i) => variance / nodes.count[i]) };
  const { errorBound, warnings } = judge(data, fitted, degree, overallDof(noise.dof, data.variance), options);
  const isJagged =
    warnings.length > 0 && repeatsAgree(nodes) && degree < Math.min(t.length / 3, options.maxDegree ?? degree + 1);

  return {
    coefficients: [...coefficients],
    domain: [...options.domain],
    degree,
    errorBound,
    confidence: options.confidence,
    method: options.method,
    samplesUsed: samplesAsked(all),
    seed: options.seed,
    stoppedBy: "budget",
    ...listNodes(nodes, noise.variance),
    warnings: [
      ...missingValuesWarning(all),
      ...(isJagged ? [scatterWarning(Math.sqrt(mean(residuals.map((residual) => residual ** 2))))] : []),
      ...warnings,
      ...(options.dependentNoise && largest(nodes.count) === 1 ? [NO_REPEATS] : []),
    ],
  };
}

const NO_REPEATS: Warning = {
  code: "sparse-data",
  message:
    "With one sample at each x, noise that the x share cannot be told from f, and errorBound leaves it out. " +
    "Use a method that repeats its samples.",
};

/** The paper gives no computable bound; this one is ours, and changes nothing in the polynomial. */
function judge(
  raw: Observations,
  fitted: Float64Array,
  degree: number,
  dof: number,
  { confidence, dependentNoise, domain, maxDegree }: Options,
): Pick<Result, "errorBound" | "warnings"> {
  const units = unitsOf(raw);
  const { centre, spread } = units;
  const data = standardise(raw, units);
  const { errorBound, flaw } = new Assessment({
    data,
    flaws: findJumps(data, dof),
    fitted: fitted.map((value) => (value - centre) / spread),
    rounding: units.rounding * (degree + 2),
    dof,
    space: spaceAroundDegree(degree, raw.t.length),
    trustFloor: 1,
    dependentNoise,
  }).verdict(1 - confidence);
  const remedy = "raise the budget or use the adaptive method";
  const warnings = unresolvedWarning(flaw, { domain, spread, capped: degree === maxDegree, remedy });
  return { errorBound: errorBound * spread, warnings };
}
