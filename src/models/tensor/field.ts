import { basisAt, combine } from "../../math/chebyshev/tensor.ts";
import { rowOf, scaled } from "../../math/linear/vectors.ts";
import type { Space } from "../../space/space.ts";
import type { Field } from "../field.ts";
import { insideRegion, probesIn } from "../probes.ts";
import type { WeightedFit } from "./fit-learning-noise.ts";
import { normalEquations, Posterior } from "./posterior.ts";
import { looseVariance, priorVariance } from "./prior.ts";
import { fittedAt } from "./regress.ts";
import { FIELD_LOOSENESS } from "./tuning.ts";
import { unwarp, warped } from "./warps.ts";

export function tensorField(
  { regression, dof, workingVarianceAt }: WeightedFit,
  space: Space,
  unseenError: Field["unseenError"],
): Field {
  const { terms, warps, posterior, nugget, units, prior, data } = regression;
  const probes = probesIn(space.dimension).map((u, j) => u.map((at) => unwarp(warps[j], at)));
  const variance = data.variance.map((own) => own + nugget);
  const equations = normalEquations(terms, { ...data, points: warped(warps, data.points), variance });
  const looser = Float64Array.from(
    terms,
    (term) => looseVariance(prior, term) ** FIELD_LOOSENESS * priorVariance(prior, term) ** (1 - FIELD_LOOSENESS),
  );
  const reference = new Posterior(equations, looser);
  return {
    space,
    grid: space.allFromCube(insideRegion(probes, space)),
    valuesAt: (points) => fittedAt(regression, space.allToCube(points)),
    sitesAt(points) {
      const basis = basisAt(terms, warped(warps, space.allToCube(points)));
      const [own, loose] = [posterior.whitened(basis), reference.whitened(basis)];
      const unshrunk = combine(basis, reference.mean);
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
