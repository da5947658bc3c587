import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { inverseTranspose } from "../../math/linear/cholesky.ts";
import { pivotedCholesky } from "../../math/linear/pivoted-cholesky.ts";
import { rowProducts, transposed } from "../../math/linear/products.ts";
import { addMultiple, inner, rowOf, scaled, stacked } from "../../math/linear/vectors.ts";
import { mean, pick } from "../../math/statistics/arrays.ts";
import type { Space } from "../../space/space.ts";
import type { Field } from "../field.ts";
import { once } from "../once.ts";
import { probesOf } from "../probes.ts";
import { discrepancyOf, type Regression } from "./regress.ts";
import { ANCHORS, BOUND, DISCREPANCY } from "./tuning.ts";

/**
 * A process has no finite basis, so its error at any point is split into what the errors at some anchors explain of it,
 * which gives the site's rows, and a remainder, which is its slack.
 */
export function processField(
  regression: Regression,
  space: Space,
  dof: number,
  unseenError: Field["unseenError"],
): Field {
  const { posterior, data, centre, spread, noiseAt } = regression;
  const basis = once(() => {
    const probes = probesOf(space, ANCHORS.probes);
    const choices = probes.map((t, j) => Float64Array.of(...t, ...data.points[j]));
    const { pivots, factor } = pivotedCholesky(posterior.covariance(posterior.at(choices)), ANCHORS.most, ANCHORS.rest);
    const anchors = posterior.at(choices.map((t) => pick(t, pivots)));
    const triangle = { entries: stacked(pivots.map((pivot) => rowOf(factor, pivot))).entries, size: pivots.length };
    const whitening = transposed({ entries: inverseTranspose(triangle), rows: pivots.length, length: pivots.length });
    return { anchors, whitening };
  });
  return {
    space,
    grid:
      space.dimension === 1
        ? Array.from(chebyshevPoints(257), (t) => space.fromCube([t]))
        : space.allFromCube(probesOf(space)),
    valuesAt: (points) => posterior.meanAt(space.allToCube(points)).map((value) => centre + spread * value),
    jointAt(points) {
      const belief = posterior.at(space.allToCube(points));
      const covariance = posterior.covariance(belief);
      // Detail that the fit has taken for noise may hide a better place. In more variables, few runs cannot hope to find it.
      const discrepancy = discrepancyOf(
        regression,
        (DISCREPANCY.forGoals / space.dimension ** 2) * mean(posterior.leftOut().doubt),
        DISCREPANCY.lengthForGoals,
      );
      addMultiple(covariance.entries, 1, discrepancy.covariance(discrepancy.at(belief.points)).entries);
      return {
        mean: belief.mean.map((value) => centre + spread * value),
        covariance: { ...covariance, entries: scaled(covariance.entries, spread * spread) },
      };
    },
    sitesAt(points) {
      const { anchors, whitening } = basis();
      const belief = posterior.at(space.allToCube(points));
      const rows = rowProducts(posterior.covariance(belief, anchors), whitening, "triangular");
      return points.map((x, i) => {
        const row = rowOf(rows, i);
        return {
          x,
          value: centre + spread * belief.mean[i],
          own: scaled(row, spread),
          loose: scaled(row, BOUND.pointwise * spread),
          slack: BOUND.pointwise * spread * Math.sqrt(Math.max(0, belief.variance[i] - inner(row, row))),
        };
      });
    },
    noiseAt(points) {
      const cube = space.allToCube(points);
      return scaled(noiseAt(cube, posterior.meanAt(cube)), spread * spread);
    },
    dof,
    isCalibrated: true,
    unseenError,
  };
}
