import { toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import { clamp, indicesWhere, largest, mean, sum } from "../../../math/statistics/arrays.ts";
import { nodesWithValues, noNoise } from "../../../samples/nodes.ts";
import type { Nodes } from "../../../samples/samples.ts";
import { ORACLE_ROUNDING, unitsOf } from "../../units.ts";
import { findJumps } from "../bound/jumps.ts";
import type { LocalError } from "../bound/local-errors.ts";
import { unresolvedWarning } from "../bound/unresolved.ts";
import type { FitSettings } from "../fit.ts";
import { standardise } from "../regression/observations.ts";
import { BETWEEN_NODES, EXACT } from "../tuning.ts";
import { envelopeOf } from "./envelope.ts";
import type { ExactEstimate } from "./exact.ts";
import { interpolate } from "./interpolant.ts";
import { fallOf, shrinkageAfter, tailOf } from "./tail.ts";

export interface Transformed extends ExactEstimate {
  /** Of the grid. */
  intervals: number;
  hasJump: boolean;
  /** Whether the terms fall only like a low power of k, as they do at a singularity. */
  isRough: boolean;
  /** Whether a grid of so many intervals may bring the bound down to the tolerance, or else to rounding error. */
  mayResolveAt(intervals: number, tolerance: number): boolean;
}

/** Terms that fall like 1/k⁴ lose this much of the logarithm of their sum in an octave. */
const ROUGH_FALL = 3 * Math.LN2;

/** The estimate from exact values on a Chebyshev grid: one transform, chopped. Nothing if the nodes are no such grid. */
export function estimateByTransform(
  asked: Nodes,
  { domain, maxDegree = Number.POSITIVE_INFINITY }: Pick<FitSettings, "domain" | "maxDegree">,
): Transformed | undefined {
  const interpolant = interpolate(asked, domain);
  if (!interpolant) return undefined;
  const { coefficients: series, isOnGrid } = interpolant;
  const nodes = nodesWithValues(asked);
  const noise = noNoise(nodes.x.length);
  const data = { t: nodes.x.map((x) => toUnit(x, domain)), y: nodes.mean, variance: noise.variance };
  const units = unitsOf(data);
  const { spread } = units;
  const residualsAfter = (terms: number): Float64Array => {
    const p = evaluatorOf(series.subarray(0, terms));
    return data.t.map((t, i) => Math.abs(data.y[i] - p(t)));
  };
  const misfitOf = (residuals: Float64Array, error: number): LocalError => {
    const seen = largest(residuals);
    const t = data.t[residuals.indexOf(seen)];
    return { kind: "misfit", from: t, to: t, seen: seen / spread, error: error / spread };
  };

  const tail = tailOf(series);
  const residuals = residualsAfter(tail.start);
  const seen = largest(residuals);
  // Tₖ amplifies the rounding of t about k times.
  const slope = spread * Math.sqrt(sum(series.subarray(0, tail.start).map((c, k) => ((k * c) / spread) ** 2)));
  const rounding = 4 * (units.rounding * spread + Number.EPSILON * slope);
  const isAliased = seen > BETWEEN_NODES.regression.most * largest(residuals.filter((_, i) => isOnGrid[i])) + rounding;
  const scatter = tail.kind === "flat" ? mean(residuals) : 0;
  const isResolved = tail.kind !== "falling" && !isAliased && scatter < ORACLE_ROUNDING * spread;
  const inflation = new Float64Array(data.t.length).fill(1);
  const jumps = isResolved ? [] : findJumps(standardise(data, units), inflation, 1e4);

  const isFalling = tail.kind === "falling";
  // The octaves beyond the grid add up as a geometric series.
  const ratio = Math.exp(-fallOf(series, 1));
  const slowness = isFalling ? 1 / (1 - clamp(ratio, 0.5, 0.9)) / 2 : 1;
  const tailError = slowness * BETWEEN_NODES.regression.most * seen + rounding;
  const error = Math.max(tailError, ...jumps.map((jump) => jump.error * spread));
  const whole = isFalling ? series : series.subarray(0, tail.start);
  const coefficients = whole.slice(0, maxDegree + 1);
  const cut = sum(whole.subarray(coefficients.length).map(Math.abs));
  const capped = cut > error;
  const errorBound = error + cut;
  const mayBeWaves =
    seen > EXACT.waves.share * spread &&
    indicesWhere(residuals.length, (i) => residuals[i] > seen / 10).length > EXACT.waves.nodes;

  return {
    estimation: {
      nodes,
      noise,
      coefficients,
      errorBound: () => errorBound,
      band: () => ({ band: envelopeOf(coefficients, domain, errorBound), errorBound }),
      warnings: [],
      unresolved(_, remedy) {
        if (isResolved && !capped) return [];
        const worst = jumps[0] ?? misfitOf(capped ? residualsAfter(coefficients.length) : residuals, errorBound);
        return unresolvedWarning(worst, { domain, spread, capped, remedy });
      },
    },
    residuals,
    isResolved,
    jaggedness: isResolved ? 0 : scatter,
    intervals: series.length - 1,
    hasJump: jumps.length > 0,
    isRough: isFalling && fallOf(series, 0) < ROUGH_FALL,
    mayResolveAt(intervals, tolerance) {
      if (capped) return false;
      const forecast = error * shrinkageAfter(series, Math.log2(intervals / (series.length - 1)));
      return isAliased || mayBeWaves || (isFalling && forecast <= Math.max(tolerance, rounding));
    },
  };
}
