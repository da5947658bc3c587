import type { Domain } from "../../../math/chebyshev/domain.ts";
import { largest, mean, sum } from "../../../math/statistics/arrays.ts";
import { repeatsAgree } from "../../../samples/nodes.ts";
import type { Nodes, Noise } from "../../../samples/samples.ts";
import type { Warning } from "../../../warnings.ts";
import { ORACLE_ROUNDING, unitsOf } from "../../units.ts";
import { ErrorAnalysis } from "../bound/error-analysis.ts";
import { spaceAroundDegree } from "../bound/error-space.ts";
import { findJumps } from "../bound/jumps.ts";
import { rareEventErrors } from "../bound/local-errors.ts";
import { scatterWarning, unresolvedWarning } from "../bound/unresolved.ts";
import { inflationOf, overallDof } from "../noise/from-repeats.ts";
import { residualsOf, standardise } from "../regression/observations.ts";
import { TRUNCATION } from "../tuning.ts";
import { allocationBias, biasWarning, type Presample } from "./allocation-bias.ts";
import { withoutDips } from "./grid-noise.ts";
import { hiddenDetailError, slowTailError, tailError } from "./hidden-detail.ts";

/** An interpolant cut at `degree`, and the nodes with values that it came from. */
interface Truncation {
  interpolant: Float64Array;
  degree: number;
  nodes: Nodes;
  t: Float64Array;
  fitted: Float64Array;
  noise: Noise;
  /** Those of each node's samples that set its count, if any did. */
  presample?: Presample;
}

interface BoundSettings {
  domain: Domain;
  confidence: number;
  dependentNoise?: boolean;
  maxDegree?: number;
}

const NO_REPEATS: Warning = {
  code: "sparse-data",
  message:
    "With one sample at each x, noise that the x share cannot be told from f, and errorBound leaves it out. " +
    "Use a method that repeats its samples.",
};

/** The paper gives no bound that can be computed. This one is ours, and changes nothing in the polynomial. */
export function boundTruncation(
  truncation: Truncation,
  options: BoundSettings,
): { errorBound: number; warnings: Warning[] } {
  const { interpolant, degree, nodes, t, noise, presample } = truncation;
  const { confidence, dependentNoise = false, domain, maxDegree } = options;
  const variances = largest(nodes.count) > 1 ? withoutDips(noise.variance) : noise.variance;
  const raw = { t, y: nodes.mean, variance: variances.map((variance, i) => variance / nodes.count[i]) };
  const units = unitsOf(raw);
  const { centre, spread } = units;
  const data = standardise(raw, units);
  const fitted = truncation.fitted.map((value) => (value - centre) / spread);
  const dof = overallDof(noise.dof, raw.variance);
  const inflation = inflationOf(nodes, noise);
  const analysis = new ErrorAnalysis({
    data,
    fitted,
    dof,
    dependentNoise,
    inflation,
    localErrors: [...findJumps(data, inflation, dof), ...rareEventErrors(t, noise, spread)],
    rounding: units.rounding * (degree + 2),
    space: spaceAroundDegree(degree, t.length),
    // The series weighs all nodes alike, so quiet ones do not make it more exact.
    floored: new Float64Array(t.length).fill(mean(data.variance)),
  });
  const series = interpolant.map((coefficient) => coefficient / spread);
  let { errorBound, localError } = analysis.bound(1 - confidence);
  errorBound = Math.max(errorBound, slowTailError(series, degree, analysis, 1 - confidence));

  const residuals = residualsOf(data, fitted);
  errorBound = Math.max(errorBound, hiddenDetailError(residuals, sum(nodes.count), degree, dof, 1 - confidence));
  // Cp stops at half the nodes. If it wanted all of that, the half that it took for noise is part of f.
  const isTelling = localError || t.length >= TRUNCATION.manyNodes || t.length < TRUNCATION.fewNodes;
  if (degree >= 0.45 * interpolant.length && isTelling) {
    const tail = tailError(residuals, series.subarray(t.length < TRUNCATION.fewNodes ? degree : degree + 1));
    [errorBound, localError] = [Math.max(errorBound, tail.error), localError ?? tail];
  }

  // A bias that the nodes share leaves no residual, so it comes on top of all that they show.
  const bias = presample && allocationBias(t, nodes.count, presample, truncation.fitted, noise);
  const biased = bias ? (Math.abs(bias.size) + bias.deviation) / spread : 0;
  errorBound += biased;

  const capped = degree === maxDegree;
  const isFrozen = localError?.kind === "misfit" && repeatsAgree(nodes) && degree < t.length / 3 && !capped;
  const scatter = Math.sqrt(mean(residuals.y.map((residual) => residual ** 2)));
  const remedy = "raise the budget or use the adaptive method";
  const warnings = [
    ...(isFrozen ? [scatterWarning(scatter * spread)] : []),
    ...unresolvedWarning(localError, { domain, spread, capped, remedy }),
    ...(!localError && t.length < TRUNCATION.blindNodes ? [fewNodesWarning(t.length)] : []),
    ...(bias && biased > errorBound / 4 ? [biasWarning(bias, domain)] : []),
    ...(dependentNoise && largest(nodes.count) === 1 ? [NO_REPEATS] : []),
  ];
  return { errorBound: errorBound * spread, warnings: isFrozen && scatter < ORACLE_ROUNDING ? [] : warnings };
}

function fewNodesWarning(count: number): Warning {
  return {
    code: "unresolved",
    message:
      `The method has only ${count} nodes, too few to show what f does between them. ` +
      `Raise the budget or nodes until it has ${TRUNCATION.blindNodes}, or use the adaptive method. Until then errorBound is only an estimate.`,
  };
}
