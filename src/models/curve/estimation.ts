import type { Domain } from "../../math/chebyshev/domain.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import type { Nodes } from "../../samples/samples.ts";
import type { Warning } from "../../warnings.ts";
import type { Band } from "../model.ts";
import { bandOf } from "./bound/band.ts";
import { unresolvedWarning } from "./bound/unresolved.ts";
import type { NodeFit } from "./fit.ts";

/** All that the samples say of an approximation's error, whatever its form. Errors and bands are on the y scale of the fit. */
export interface ErrorReport {
  /** Those that have a value. */
  nodes: Nodes;
  /** The variance of one sample at each. */
  noise: Variances;
  /** A bound on max |p - f| that fails with at most the given chance. */
  errorBound(chance: number): number;
  /** A band that fails with at most the given chance, and its greatest distance from the curve. */
  band(chance: number): { band: Band; errorBound: number };
  /** The part of both that no fit can see, such as a drift's. */
  unseenError?(chance: number): number;
  /** What is amiss with the samples themselves. */
  warnings: Warning[];
  /** A warning if the samples show that the curve does not follow f. `remedy` says how to get one that does. */
  unresolved(chance: number, remedy: string, gapsMatter: boolean): Warning[];
}

/** A Chebyshev series with what is known of its error. */
export interface BoundedSeries extends ErrorReport {
  coefficients: Float64Array;
}

export interface Estimation extends BoundedSeries {
  /** The regression behind it, from which the next estimate starts. `coefficients` may have more, such as spectral lines. */
  fit: NodeFit;
}

export function estimationOf(fit: NodeFit, domain: Domain): Estimation {
  const { nodes, noise, coefficients, units, smoothing, analysis } = fit;
  return {
    nodes,
    noise,
    coefficients,
    errorBound: (chance) => analysis.bound(chance).errorBound * units.spread,
    band: (chance) => bandOf(fit, domain, chance),
    warnings: [],
    unresolved(chance, remedy, gapsMatter) {
      const worst = analysis.bound(chance).localError ?? (gapsMatter ? analysis.unresolvedGap() : undefined);
      const capped = coefficients.length < smoothing.coefficients.length;
      return unresolvedWarning(worst, { domain, nodes: nodes.x, spread: units.spread, capped, remedy });
    },
    fit,
  };
}
