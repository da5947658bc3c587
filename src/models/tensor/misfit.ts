import { basisAt } from "../../math/chebyshev/tensor.ts";
import { squaredNorms } from "../../math/linear/vectors.ts";
import { largest, sum } from "../../math/statistics/arrays.ts";
import { FALSE_ALARM, studentLevel } from "../../math/statistics/tails.ts";
import type { Nodes } from "../../samples/samples.ts";
import type { ScaledRegression } from "./regress.ts";
import { BETWEEN_NODES, SEARCHED_POINTS } from "./tuning.ts";
import { warped } from "./warps.ts";

/** Rounding leaves a leverage no nearer to 1 than this. */
const LEVERAGE_ROUNDING = 1e-6;

/** The node that lies furthest off a fit, in standard units. */
export interface Misfit {
  node: number;
  /** How far it lies off. */
  seen: number;
  /** What the error may be around it. 0 if noise explains every node. */
  error: number;
}

/** 1 − hᵢ, where hᵢ is node i's leverage. Its leave-one-out residual is rᵢ/(1 − hᵢ). */
export function leverageComplements({
  terms,
  warps,
  posterior,
  data,
  workingVariance,
}: ScaledRegression): Float64Array {
  if (data.y.length > SEARCHED_POINTS) return data.y.map(() => 1);
  const variances = squaredNorms(posterior.whitened(basisAt(terms, warped(warps, data.points))));
  return variances.map((own, i) => Math.max(LEVERAGE_ROUNDING, 1 - own / workingVariance[i]));
}

/** The worst residual beyond the noise. Where the fit needed a nugget, any that stands out a little counts. */
export function worstResidual({ residuals, nugget }: ScaledRegression, variance: Float64Array, dof: number): Misfit {
  const level = nugget > 0 ? 2 : studentLevel(FALSE_ALARM / residuals.length, dof);
  return worstOf(residuals, (i) => level * Math.sqrt(variance[i]));
}

/** The worst leave-one-out residual. It shows a narrow peak that the fit has bent to, leaving no ordinary residual. */
export function worstLeaveOneOut(
  fit: ScaledRegression,
  complements: Float64Array,
  variance: Float64Array,
  dof: number,
): Misfit {
  const level = studentLevel(FALSE_ALARM / variance.length, dof);
  const deviation = (i: number): number =>
    Math.sqrt(variance[i] + fit.nugget + fit.workingVariance[i] * (1 / complements[i] - 1));
  const errors = fit.residuals.map((value, i) => value / complements[i]);
  return worstOf(errors, (i) => level * deviation(i), "whole");
}

/** A lack-of-fit test at the repeated rows, against their pure error, which does not depend on the fit. */
export function worstAtRepeats(
  { residuals, units }: ScaledRegression,
  { count, squares }: Nodes,
  slopes: Float64Array,
): Misfit {
  const dof = sum(count) - count.length;
  const variance = sum(squares) / dof;
  const level = studentLevel(FALSE_ALARM / count.filter((rows) => rows > 1).length, dof);
  return worstOf(residuals, (i) =>
    count[i] > 1 && dof > 2 ? (level * Math.sqrt(variance / count[i])) / slopes[i] / units.spread : Infinity,
  );
}

function worstOf(
  errors: Float64Array,
  noiseAt: (node: number) => number,
  counted: "excess" | "whole" = "excess",
): Misfit {
  const excess = errors.map((value, i) => Math.abs(value) - noiseAt(i));
  const node = Math.max(0, excess.indexOf(largest(excess)));
  const seen = Math.abs(errors[node]);
  return { node, seen, error: excess[node] > 0 ? BETWEEN_NODES * (counted === "whole" ? seen : excess[node]) : 0 };
}
