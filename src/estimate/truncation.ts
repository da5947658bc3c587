import type { Domain } from "../math/chebyshev/domain.ts";
import { largest, mean } from "../math/statistics/arrays.ts";
import type { Variances } from "../math/statistics/moments.ts";
import { ErrorAnalysis } from "./bound/error-analysis.ts";
import { spaceAroundDegree } from "./bound/error-space.ts";
import { findJumps } from "./bound/jumps.ts";
import { slowTailError, tailError } from "./bound/tail.ts";
import type { Nodes } from "./nodes.ts";
import { repeatsAgree } from "./nodes.ts";
import { inflationOf, overallDof } from "./noise/from-repeats.ts";
import { residualsOf } from "./regression/observations.ts";
import { ORACLE_ROUNDING, standardise, unitsOf } from "./regression/units.ts";
import type { Warning } from "./warnings.ts";
import { scatterWarning, unresolvedWarning } from "./warnings.ts";

/** An interpolant cut at `degree`, and the nodes with values that it came from. */
interface Truncation {
  interpolant: Float64Array;
  degree: number;
  nodes: Nodes;
  t: Float64Array;
  fitted: Float64Array;
  noise: Variances;
}

interface BoundSettings {
  domain: Domain;
  confidence: number;
  dependentNoise: boolean;
  maxDegree?: number;
}

/** With this many nodes, noise alone never drives Cp to its highest degree. */
const MANY_NODES = 200;
/** With fewer than this, the terms cut off are too few to vouch for anything: symmetry alone may make them zero. */
const FEW_NODES = 8;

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
  const { interpolant, degree, nodes, t, noise } = truncation;
  const { confidence, dependentNoise, domain, maxDegree } = options;
  const raw = { t, y: nodes.mean, variance: noise.variance.map((variance, i) => variance / nodes.count[i]) };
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
    localErrors: findJumps(data, inflation, dof),
    rounding: units.rounding * (degree + 2),
    space: spaceAroundDegree(degree, t.length),
    // The series weighs all nodes alike, so quiet ones do not make it more exact.
    floored: new Float64Array(t.length).fill(mean(data.variance)),
  });
  const series = interpolant.map((coefficient) => coefficient / spread);
  let { errorBound, localError } = analysis.bound(1 - confidence);
  errorBound = Math.max(errorBound, slowTailError(series, degree, analysis, 1 - confidence));

  const residuals = residualsOf(data, fitted);
  // Cp stops at half the nodes. If it wanted all of that, the half that it took for noise is part of f.
  if (degree >= 0.45 * interpolant.length && (localError || t.length >= MANY_NODES || t.length < FEW_NODES)) {
    const tail = tailError(residuals, series.subarray(t.length < FEW_NODES ? degree : degree + 1));
    [errorBound, localError] = [Math.max(errorBound, tail.error), localError ?? tail];
  }

  const capped = degree === maxDegree;
  const isFrozen = localError?.kind === "misfit" && repeatsAgree(nodes) && degree < t.length / 3 && !capped;
  const scatter = Math.sqrt(mean(residuals.y.map((residual) => residual ** 2)));
  const remedy = "raise the budget or use the adaptive method";
  const warnings = [
    ...(isFrozen ? [scatterWarning(scatter * spread)] : []),
    ...unresolvedWarning(localError, { domain, spread, capped, remedy }),
    ...(dependentNoise && largest(nodes.count) === 1 ? [NO_REPEATS] : []),
  ];
  return { errorBound: errorBound * spread, warnings: isFrozen && scatter < ORACLE_ROUNDING ? [] : warnings };
}
