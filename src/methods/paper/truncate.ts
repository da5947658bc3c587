import { Assessment } from "../../bound/assess.ts";
import { toUnit } from "../../chebyshev/domain.ts";
import { coefficientsToValues, valuesToCoefficients } from "../../chebyshev/transform.ts";
import { seriesAt } from "../../regression/normal-equations.ts";
import { unitsOf } from "../../regression/observations.ts";
import { NO_WARP } from "../../regression/warp.ts";
import { largest } from "../../statistics/arrays.ts";
import type { Variances } from "../../statistics/pooled-variance.ts";
import { missingValuesWarning } from "../missing.ts";
import { listNodes, type Nodes, nodesWithValues, samplesAsked } from "../nodes.ts";
import { overallDof } from "../noise.ts";
import type { Options } from "../options.ts";
import type { Result } from "../result.ts";
import { unresolvedWarning } from "../wording.ts";
import { bridgedMeans } from "./bridge.ts";
import { mallowsDegree } from "./mallows.ts";

/** Gives the variance of one sample at each node that has a value. */
type NoiseModel = (nodes: Nodes, residuals: Float64Array) => Variances;

/** The last step of all the paper's algorithms: interpolate the node means, and truncate by Mallows' Cp. */
export function interpolateAndTruncate(nodes: Nodes, options: Options, noiseModel: NoiseModel): Result {
  const interpolant = valuesToCoefficients(bridgedMeans(nodes));
  const degree = mallowsDegree(interpolant, options.maxDegree);
  const coefficients = interpolant.slice(0, degree + 1);

  const valued = nodesWithValues(nodes);
  const t = valued.x.map((x) => toUnit(x, options.domain));
  const fitted =
    degree < 200
      ? seriesAt(coefficients, t)
      : coefficientsToValues(coefficients, nodes.x.length).filter((_, i) => nodes.count[i] > 0);
  const noise = noiseModel(
    valued,
    valued.mean.map((mean, i) => mean - fitted[i]),
  );
  const variance = noise.variance.map((value, i) => value / valued.count[i]);
  const { centre, spread } = unitsOf({ t, y: valued.mean, variance });
  const terms = Math.min(Math.ceil(1.25 * degree) + 5, t.length, 400);
  const { errorBound, flaw } = new Assessment({
    coefficients,
    fitted: fitted.map((value) => (value - centre) / spread),
    data: {
      t,
      y: valued.mean.map((value) => (value - centre) / spread),
      variance: variance.map((value) => value / spread / spread),
    },
    dof: overallDof(noise.dof, variance),
    space: { warp: NO_WARP, prior: new Float64Array(terms).fill(100) },
    trustFloor: 1,
    rounding: (Number.EPSILON * (degree + 4) * (1 + Math.abs(centre) / spread)) ** 2,
    dependentNoise: options.dependentNoise,
  }).bound(1 - options.confidence);
  return {
    coefficients: [...coefficients],
    domain: [...options.domain],
    degree,
    errorBound: errorBound * spread,
    confidence: options.confidence,
    method: options.method,
    samplesUsed: samplesAsked(nodes),
    seed: options.seed,
    stoppedBy: "budget",
    ...listNodes(valued, noise.variance),
    warnings: [
      ...missingValuesWarning(nodes),
      ...unresolvedWarning(flaw, options.domain, "raise the budget or use the adaptive method"),
    ],
  };
}
