import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import type { Points, Term } from "../../math/chebyshev/tensor.ts";
import { valuesToCoefficients } from "../../math/chebyshev/transform.ts";
import type { TensorSeries } from "../model.ts";
import { MAX_DEGREE } from "./prior.ts";

/**
 * One variable's rising map u = atan(at)/atan(a) of [-1, 1] onto itself. The larger its strength a, the more resolution
 * moves from the ends, where polynomials have too much, to the middle.
 */
export function warp(strength: number, t: number): number {
  return strength === 0 ? t : Math.atan(strength * t) / Math.atan(strength);
}

export function unwarp(strength: number, u: number): number {
  return strength === 0 || Math.abs(u) === 1 ? u : Math.tan(u * Math.atan(strength)) / strength;
}

export function warped(warps: readonly number[], points: Points): Points {
  return points.map((t, j) => t.map((at) => warp(warps[j], at)));
}

const MAX_RESULT_TERMS = 4000;

/**
 * A series in the warped variables as one in t, a variable at a time. The smallest coefficients are dropped while their
 * squares add up to less than `room`, so only the terms that matter are left.
 */
export function toPlainSeries(start: TensorSeries, warps: readonly number[], room: number): TensorSeries {
  const grid = chebyshevPoints(4 * MAX_DEGREE + 1);
  let series = start;
  for (const [j, own] of warps.entries()) {
    if (own === 0) continue;
    const angles = grid.map((t) => Math.acos(Math.max(-1, Math.min(1, warp(own, t)))));
    const expansions: Float64Array[] = [];
    // The terms that differ only in this variable share a line of coefficients.
    const lines = new Map<string, { term: Term; line: Float64Array }>();
    for (const [k, term] of series.terms.entries()) {
      expansions[term[j]] ??= valuesToCoefficients(angles.map((angle) => Math.cos(term[j] * angle)));
      const key = String(term.with(j, 0));
      const entry = lines.get(key) ?? { term, line: new Float64Array(MAX_DEGREE + 1) };
      lines.set(key, entry);
      for (let degree = 0; degree <= MAX_DEGREE; degree++)
        entry.line[degree] += series.coefficients[k] * expansions[term[j]][degree];
    }
    const floor = Math.sqrt(room) / MAX_RESULT_TERMS;
    const expanded = [...lines.values()].flatMap(({ term, line }) =>
      [...line.keys()]
        .filter((degree) => Math.abs(line[degree]) > floor)
        .map((degree) => ({ term: term.with(j, degree), value: line[degree] })),
    );
    const coefficients = Float64Array.from(expanded, ({ value }) => value);
    series = pruned({ terms: expanded.map(({ term }) => term), coefficients }, room / 10);
  }
  return pruned(series, room);
}

function pruned({ terms, coefficients }: TensorSeries, room: number): TensorSeries {
  const kept = [...terms.keys()].sort((i, k) => Math.abs(coefficients[k]) - Math.abs(coefficients[i]));
  for (let left = room; kept.length > 0; kept.pop()) {
    left -= coefficients[kept[kept.length - 1]] ** 2;
    if (left < 0 && kept.length <= MAX_RESULT_TERMS) break;
  }
  return { terms: kept.map((k) => terms[k]), coefficients: Float64Array.from(kept, (k) => coefficients[k]) };
}
