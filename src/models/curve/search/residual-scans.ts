import { dot } from "../../../math/linear/cholesky.ts";
import type { Evidence } from "../regression/evidence.ts";
import type { Feature } from "../regression/features.ts";
import type { Observations } from "../regression/observations.ts";
import type { Prior } from "../regression/prior.ts";

/** The bump that explains most of the residuals, among those of all widths from two nodes up. */
export function strongestBump({ t, y, variance }: Observations): Feature {
  const last = t.length - 1;
  let best: Feature = { kind: "bump", centre: 0, width: 0.3, level: -10 };
  let bestGain = 0;
  for (let span = 1; span <= Math.max(1, last / 8); span = Math.ceil(1.6 * span)) {
    for (let i = 0; i <= last; i += Math.ceil(span / 2)) {
      const width = (t[Math.min(last, i + span)] - t[Math.max(0, i - span)]) / 2.5;
      let along = 0;
      let norm = 0;
      for (let j = Math.max(0, i - 3 * span); j <= Math.min(last, i + 3 * span); j++) {
        // Close to exp(-z²/2), and far cheaper.
        const base = Math.max(0, 1 - ((t[j] - t[i]) / width) ** 2 / 9);
        const shape = base * base * base * base;
        along += (shape * y[j]) / variance[j];
        norm += (shape * shape) / variance[j];
      }
      if ((along * along) / norm <= bestGain) continue;
      bestGain = (along * along) / norm;
      best = { kind: "bump", centre: t[i], width, level: Math.log(2 * (along / norm) ** 2) };
    }
  }
  return best;
}

/**
 * The observation c at which the ramp max(0, c - t) would add most to the prior's evidence. As c moves on, the ramp
 * grows by the same step at every point to its left, so all its sums are carried along in one pass.
 */
export function likeliestKink(prior: Prior, evidence: Evidence): number {
  const { t, y, variance } = evidence.data;
  const fitted = evidence.posteriorMean(prior)(t);
  const basis = evidence.whitenedBasis(prior);
  const size = basis[0].length;
  // Weighted sums over the points left of c: of 1, the residual and the basis, and of each of them times the ramp.
  const plain = { one: 0, residual: 0, basis: new Float64Array(size) };
  const ramp = { one: 0, residual: 0, basis: new Float64Array(size), itself: 0 };
  let best = { centre: 0, gain: 0 };
  for (let i = 0; i + 2 < t.length; i++) {
    const step = t[i + 1] - t[i];
    const weight = 1 / (variance[i] + prior.nugget);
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
