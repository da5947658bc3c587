import { dot } from "../../../math/linear/cholesky.ts";
import type { Evidence } from "../regression/evidence.ts";
import type { Prior } from "../regression/model.ts";

/**
 * The observation c at which the ramp max(0, c - t) would add most to the model's evidence. As c moves on, the ramp
 * grows by the same step at every point to its left, so all its sums are carried along in one pass.
 */
export function likeliestKink(model: Prior, evidence: Evidence): number {
  const { t, y, variance } = evidence.data;
  const fitted = evidence.posteriorMean(model)(t);
  const basis = evidence.whitenedBasis(model);
  const size = basis[0].length;
  // Weighted sums over the points left of c: of 1, the residual and the basis, and of each of them times the ramp.
  const plain = { one: 0, residual: 0, basis: new Float64Array(size) };
  const ramp = { one: 0, residual: 0, basis: new Float64Array(size), itself: 0 };
  let best = { centre: 0, gain: 0 };
  for (let i = 0; i + 2 < t.length; i++) {
    const step = t[i + 1] - t[i];
    const weight = 1 / (variance[i] + model.nugget);
    plain.one += weight;
    plain.residual += weight * (y[i] - fitted[i]);
    ramp.itself += step * (2 * ramp.one + step * plain.one);
    ramp.one += step * plain.one;
    ramp.residual += step * plain.residual;
    for (let k = 0; k < size; k++) {
      plain.basis[k] += weight * basis[i][k];
      ramp.basis[k] += step * plain.basis[k];
    }
    const information = 1 + Math.max(0, ramp.itself - dot(ramp.basis, 0, ramp.basis, 0, size));
    const gain = ramp.residual ** 2 / information - Math.log(information);
    if (gain > best.gain) best = { centre: t[i + 1], gain };
  }
  return best.centre;
}
