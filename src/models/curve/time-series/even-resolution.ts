import { type Domain, fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import { mean } from "../../../math/statistics/arrays.ts";
import { samplesMoved } from "../../../samples/change.ts";
import type { Samples } from "../../../samples/samples.ts";
import type { Estimation } from "../estimation.ts";
import { toSeries } from "../regression/to-polynomial.ts";
import { boundedBy, marginsOf } from "./margins.ts";

/** α = π/2 − END_MARGIN/n, which keeps about n/2 terms stable on n rows. */
const END_MARGIN = 3;

/**
 * The estimate in u = sin(αt)/sin α (Kosloff and Tal-Ezer's map), where polynomials have nearly even resolution.
 * In t itself, n evenly spaced rows determine only about 2√n terms.
 */
export function estimateEvenly(samples: Samples, domain: Domain, fit: (samples: Samples) => Estimation): Estimation {
  const angle = Math.PI / 2 - END_MARGIN / samples.nodes.x.length;
  const map = (t: number): number => Math.sin(angle * t) / Math.sin(angle);
  const mapped = fit(samplesMoved(samples, (x) => fromUnit(map(toUnit(x, domain)), domain)));
  const curve = evaluatorOf(mapped.coefficients);
  const terms = mapped.coefficients.length;
  const uncertainty = Math.sqrt((mean(mapped.noise.variance) * terms) / samples.nodes.x.length);
  const { coefficients, dropped } = toSeries((t) => t.map((at) => curve(map(at))), 2 * terms, uncertainty);
  return {
    ...mapped,
    ...boundedBy(coefficients, domain, coefficients.length, (chance, t) => {
      const { below, above } = marginsOf(mapped, domain, chance, t.map(map));
      return { below: below.map((margin) => margin + dropped), above: above.map((margin) => margin + dropped) };
    }),
    nodes: samples.nodes,
    // Its own warning would name places in u.
    unresolved(chance, remedy, gapsMatter) {
      const message = `f is not resolved: it varies too fast for the rows to follow it everywhere, so ${remedy}. Until then errorBound is only an estimate.`;
      return mapped.unresolved(chance, remedy, gapsMatter).map(({ code }) => ({ code, message }));
    },
  };
}
