import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { combine, type Points, type Term } from "../../math/chebyshev/tensor.ts";
import { valuesToCoefficients } from "../../math/chebyshev/transform.ts";
import { transposed } from "../../math/linear/products.ts";
import { clamp, tabulate } from "../../math/statistics/arrays.ts";
import { choiceAt, choiceOfShare } from "../../space/choices.ts";
import type { TensorSeries } from "../model.ts";
import { throughSteps } from "../through-steps.ts";
import { MAX_DEGREE } from "./prior.ts";

/**
 * A strength, or a number of choices. Those go to the roots of Tₙ, over which the Tₖ are orthogonal: so equal prior
 * variances for T₁ to Tₙ₋₁ treat all choices alike, whatever their order.
 */
export type Warp = number | { choices: number };

/**
 * One variable's rising map u = atan(at)/atan(a) of [-1, 1] onto itself. The larger its strength a, the more resolution
 * moves from the ends, where polynomials have too much, to the middle.
 */
export function warp(strength: Warp, t: number): number {
  if (typeof strength !== "number")
    return -Math.cos((Math.PI * (choiceAt(t, strength.choices) + 0.5)) / strength.choices);
  return strength === 0 ? t : Math.atan(strength * t) / Math.atan(strength);
}

export function unwarp(strength: Warp, u: number): number {
  if (typeof strength !== "number") return choiceOfShare(Math.acos(-u) / Math.PI, strength.choices);
  return strength === 0 || Math.abs(u) === 1 ? u : Math.tan(u * Math.atan(strength)) / strength;
}

export function warped(warps: readonly Warp[], points: Points): Points {
  return points.map((t, j) => t.map((at) => warp(warps[j], at)));
}

const MAX_RESULT_TERMS = 4000;

/**
 * A series in the warped variables as one in t, a variable at a time. The smallest coefficients are dropped while their
 * squares add up to less than `room`, so only the terms that matter are left.
 */
export function toPlainSeries(start: TensorSeries, warps: readonly Warp[], room: number): TensorSeries {
  let series = start;
  for (const [j, own] of warps.entries()) {
    if (own === 0) continue;
    const expand = expansionUnder(own);
    const expansions: Float64Array[] = [];
    // The terms that differ only in this variable share a line of coefficients.
    const lines = new Map<string, { term: Term; line: Float64Array }>();
    for (const [k, term] of series.terms.entries()) {
      expansions[term[j]] ??= expand(term[j]);
      const key = String(term.with(j, 0));
      const entry = lines.get(key) ?? { term, line: new Float64Array(MAX_DEGREE + 1) };
      lines.set(key, entry);
      for (let degree = 0; degree < Math.min(entry.line.length, expansions[term[j]].length); degree++)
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

/** Tₖ(u) as a series in t. For choices it passes through their values, and says nothing between them. */
function expansionUnder(own: Warp): (degree: number) => Float64Array {
  const isOrdered = typeof own === "number";
  const t = isOrdered
    ? chebyshevPoints(4 * MAX_DEGREE + 1)
    : tabulate(own.choices, (k) => (2 * k) / (own.choices - 1) - 1);
  const angles = t.map((at) => Math.acos(clamp(warp(own, at), -1, 1)));
  const lagrange = isOrdered ? undefined : transposed(throughSteps(t));
  return (degree) => {
    const values = angles.map((angle) => Math.cos(degree * angle));
    return lagrange ? combine(lagrange, values) : valuesToCoefficients(values);
  };
}

function pruned({ terms, coefficients }: TensorSeries, room: number): TensorSeries {
  const kept = [...terms.keys()].sort((i, k) => Math.abs(coefficients[k]) - Math.abs(coefficients[i]));
  for (let left = room; kept.length > 0; kept.pop()) {
    left -= coefficients[kept[kept.length - 1]] ** 2;
    if (left < 0 && kept.length <= MAX_RESULT_TERMS) break;
  }
  return { terms: kept.map((k) => terms[k]), coefficients: Float64Array.from(kept, (k) => coefficients[k]) };
}
