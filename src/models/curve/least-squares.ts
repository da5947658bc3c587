import { invalidField } from "../../failure.ts";
import { type Domain, toUnit } from "../../math/chebyshev/domain.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { largest } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { ErrorAnalysis } from "./bound/error-analysis.ts";
import type { NodeFit } from "./fit.ts";
import { RidgeRegression } from "./regression/ridge.ts";
import { restore } from "./regression/standardise.ts";

const MAX_REFINEMENTS = 40;

/**
 * Plain least squares at a given degree, weighted only by a stated noise. The free fit judges it: what it fails to
 * follow of that fit is part of its error.
 */
export function fitAtDegree(free: NodeFit, degree: number, domain: Domain, stated: Variances | undefined): NodeFit {
  const { nodes, units, analysis } = free;
  const loudest = stated ? largest(stated.variance) : 1;
  const regression = new RidgeRegression(
    {
      t: nodes.x.map((x) => toUnit(x, domain)),
      y: nodes.mean.map((y) => (y - units.centre) / units.spread),
      variance: nodes.count.map((count, i) => (stated ? stated.variance[i] / loudest : 1) / count),
    },
    new Float64Array(degree + 1).fill(Number.POSITIVE_INFINITY),
  );
  const coefficients = refineToRounding(regression, degree);
  const { input } = analysis;
  const reference = free.smoothing.coefficients;
  const difference = Array.from(
    { length: Math.max(degree + 1, reference.length) },
    (_, k) => (reference[k] ?? 0) - (coefficients[k] ?? 0),
  );
  return {
    ...free,
    coefficients: restore(coefficients, units),
    smoothing: { ...free.smoothing, coefficients },
    analysis: new ErrorAnalysis({ ...input, fitted: seriesAt(reference, input.data.t), knownError: difference }),
  };
}

/** Iterative refinement makes the normal equations as exact as QR, for as long as they are not singular to rounding. */
function refineToRounding(regression: RidgeRegression, degree: number): Float64Array {
  let coefficients = regression.coefficients();
  for (let pass = 0; pass < MAX_REFINEMENTS; pass++) {
    const previous = coefficients;
    coefficients = regression.refine().coefficients();
    const change = largest(coefficients.map((value, k) => Math.abs(value - previous[k])));
    if (change <= 1e-9 * largest(coefficients.map(Math.abs))) return coefficients;
  }
  throw invalidField("/degree", `these x cannot determine a polynomial of degree ${degree}; lower it or leave it out`);
}
