import { invalidField } from "../../failure.ts";
import { type Domain, toUnit } from "../../math/chebyshev/domain.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { largest } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { ErrorAnalysis } from "./bound/error-analysis.ts";
import type { NodeFit } from "./fit.ts";
import { restore } from "./regression/observations.ts";
import { RidgeRegression } from "./regression/ridge.ts";
import { addSeries } from "./regression/to-polynomial.ts";

const MAX_REFINEMENTS = 40;

/** Least squares at a given degree, weighted only by a stated noise. Its distance from the `free` fit is added to that fit's error. */
export function fitAtDegree(free: NodeFit, degree: number, domain: Domain, stated: Variances | undefined): NodeFit {
  const { nodes, units, analysis } = free;
  const loudest = stated ? largest(stated.variance) : 1;
  const t = nodes.x.map((x) => toUnit(x, domain));
  const y = nodes.mean.map((mean) => (mean - units.centre) / units.spread);
  const variance = nodes.count.map((count, i) => (stated ? stated.variance[i] / loudest : 1) / count);
  const regression = new RidgeRegression({ t, y, variance }, new Float64Array(degree + 1).fill(Infinity));
  const coefficients = refineToRounding(regression, degree);
  const { input } = analysis;
  const reference = free.smoothing.coefficients;
  const difference = addSeries(reference, -1, coefficients);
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
