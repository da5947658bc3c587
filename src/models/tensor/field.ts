import { basisAt, combine } from "../../math/chebyshev/tensor.ts";
import { rowOf, scaled } from "../../math/linear/vectors.ts";
import type { Space } from "../../space/space.ts";
import type { Field } from "../field.ts";
import { probesIn } from "./bound.ts";
import type { WeightedFit } from "./fit-learning-noise.ts";
import { fittedAt } from "./fit-surface.ts";
import { normalEquations, Posterior } from "./posterior.ts";
import { looseVariance, priorVariance } from "./prior.ts";
import { unwarp, warped } from "./warps.ts";

/** How far, in logarithms, the loose prior lies from the fit's own towards that of the bound, which must hold in every corner. Empirical. */
const LOOSENESS = 0.45;

export function tensorField(
  { fit, dof, workingVarianceAt }: WeightedFit,
  space: Space,
  unseenError: Field["unseenError"],
): Field {
  const { terms, pinches, posterior, nugget, units, prior, data } = fit;
  const probes = probesIn(space.dimension).map((u, j) => u.map((at) => unwarp(pinches[j], at)));
  const reference = new Posterior(
    normalEquations(terms, {
      ...data,
      points: warped(pinches, data.points),
      variance: data.variance.map((own) => own + nugget),
    }),
    Float64Array.from(
      terms,
      (term) => looseVariance(prior, term) ** LOOSENESS * priorVariance(prior, term) ** (1 - LOOSENESS),
    ),
  );
  return {
    space,
    grid: space.allFromCube(probes),
    valuesAt: (points) => fittedAt(fit, space.allToCube(points)),
    sitesAt(points) {
      const basis = basisAt(terms, warped(pinches, space.allToCube(points)));
      const [own, loose, unshrunk] = [
        posterior.whitened(basis),
        reference.whitened(basis),
        combine(basis, reference.mean),
      ];
      return Array.from(combine(basis, posterior.mean), (value, i) => {
        const row = new Float64Array(terms.length + 1).fill(unshrunk[i] - value);
        row.set(rowOf(loose, i));
        return {
          x: points[i],
          value: units.centre + units.spread * value,
          own: scaled(rowOf(own, i), units.spread),
          loose: scaled(row, units.spread),
          slack: units.spread * Math.max(Math.sqrt(nugget), 4 * units.rounding),
        };
      });
    },
    noiseAt: (points) => workingVarianceAt(space.allToCube(points)),
    dof,
    unseenError,
  };
}
