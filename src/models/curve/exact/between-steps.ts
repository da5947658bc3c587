import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import type { Link } from "../../../math/link.ts";
import { clamp, largest, tabulate } from "../../../math/statistics/arrays.ts";
import { widen } from "../bound/widen.ts";
import type { BoundedSeries } from "../estimation.ts";

/** Each gap is looked at in so many places, since a kink does its harm in a small part of it. */
const PROBES = 32;

/**
 * No sample can check a curve between a variable's steps, and a model of exact values may put a kink there. So in
 * each gap the bound covers its distance from the quintic through the nearest nodes, and that quintic's from the cubic.
 */
export function allowForGaps(curve: BoundedSeries, domain: Domain, { toScale }: Link): BoundedSeries {
  const [t, y] = [curve.nodes.x.map((x) => toUnit(x, domain)), curve.nodes.mean.map(toScale)];
  const p = evaluatorOf(curve.coefficients);
  const errors = tabulate((t.length - 1) * PROBES, (probe) => {
    const gap = Math.floor(probe / PROBES);
    const place = t[gap] + (((probe % PROBES) + 0.5) / PROBES) * (t[gap + 1] - t[gap]);
    const [cubic, quintic] = [4, 6].map((size) => {
      const first = clamp(gap + 1 - size / 2, 0, Math.max(0, t.length - size));
      const near = t.subarray(first, first + size);
      const lagrange = (at: number): number =>
        near.reduce((product, other) => (other === at ? product : (product * (place - other)) / (at - other)), 1);
      return near.reduce((total, at, k) => total + lagrange(at) * y[first + k], 0);
    });
    return Math.abs(p(place) - quintic) + Math.abs(quintic - cubic);
  });
  return widen(curve, (chance) => Math.max(0, 2 * largest(errors) - curve.errorBound(chance)));
}
