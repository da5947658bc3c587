import { basisAt } from "../../math/chebyshev/tensor.ts";
import { largest, sum } from "../../math/statistics/arrays.ts";
import { studentLevel } from "../../math/statistics/tails.ts";
import type { Nodes } from "../../samples/samples.ts";
import type { SurfaceFit } from "./fit-surface.ts";
import { squaredNorms } from "./posterior.ts";
import { SEARCHED_POINTS } from "./regress.ts";
import { warped } from "./warps.ts";

/** Between the nodes, an error that the terms cannot follow is some times the largest residual. Empirical. */
const BETWEEN_NODES = 3;
/** The chance that pure noise shows a misfit. */
const FALSE_ALARM = 1e-3;
/** Rounding leaves a leverage no nearer to 1 than this. */
const LEAST_REMAINDER = 1e-6;

/** The node that lies furthest off a fit, in standard units. */
export interface Misfit {
  node: number;
  /** How far it lies off. */
  seen: number;
  /** What the error may be around it. 0 if noise explains every node. */
  error: number;
}

/** For each node, 1 less its leverage. Its residual over this is the error with which the other nodes predict it. */
export function remaindersOf({ terms, pinches, posterior, data, weighedBy }: SurfaceFit): Float64Array {
  if (data.y.length > SEARCHED_POINTS) return data.y.map(() => 1);
  const variances = squaredNorms(posterior.whitened(basisAt(terms, warped(pinches, data.points))));
  return variances.map((own, i) => Math.max(LEAST_REMAINDER, 1 - own / weighedBy[i]));
}

/** The worst residual beyond the noise. Where the fit needed a nugget, any that stands out a little counts. */
export function worstResidual({ residuals, nugget }: SurfaceFit, variance: Float64Array, dof: number): Misfit {
  const level = nugget > 0 ? 2 : studentLevel(FALSE_ALARM / residuals.length, dof);
  return worstOf(residuals, (i) => level * Math.sqrt(variance[i]));
}

/** A fit can bend to one node on the flank of a narrow peak, and leave no residual. The other nodes still fail to predict it. */
export function worstPrediction(
  fit: SurfaceFit,
  remainders: Float64Array,
  variance: Float64Array,
  dof: number,
): Misfit {
  const level = studentLevel(FALSE_ALARM / variance.length, dof);
  const deviation = (i: number): number =>
    Math.sqrt(variance[i] + fit.nugget + fit.weighedBy[i] * (1 / remainders[i] - 1));
  return worstOf(
    fit.residuals.map((value, i) => value / remainders[i]),
    (i) => level * deviation(i),
    "whole",
  );
}

/** A few repeated rows show the noise by themselves, whatever a fit has taken for it. The fit must pass through their means. */
export function worstAtRepeats(
  { residuals, units }: SurfaceFit,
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
