import type { Term } from "../../math/chebyshev/tensor.ts";
import { type Rows, rowProducts } from "../../math/linear/products.ts";
import { inner, rowOf, scaled, stacked } from "../../math/linear/vectors.ts";
import { clamp, sum, tabulate } from "../../math/statistics/arrays.ts";
import { levelsOf, stepsOf, type Variable } from "../../space/variable.ts";
import type { TensorSeries } from "../model.ts";
import { throughSteps } from "../through-steps.ts";
import { CONSTANT, signalBetween } from "./kernel.ts";
import type { Process } from "./posterior.ts";
import { SERIES } from "./tuning.ts";

const MAX_DEGREE = 128;
/** Up to so many steps, a variable's series passes through the values at them, and has no more terms than that takes. */
const MOST_INTERPOLATED = 20;

/**
 * The ensemble's mean as a Chebyshev series. Each kernel is a product over the variables, so a coefficient is a sum over
 * the nodes of products of coefficients in one variable. The search spreads from the large terms to their neighbours.
 */
export function toSeries(
  members: readonly { process: Process; weight: number }[],
  variables: readonly Variable[],
  negligible: number,
  maxDegree = MAX_DEGREE,
): TensorSeries {
  const tables = variables.map((variable, j) =>
    coefficientsAlong(
      members.map(({ process }) => process),
      variable,
      j,
    ).slice(0, variable.choices ? undefined : maxDegree + 1),
  );
  const weights = Float64Array.from(
    members.flatMap(({ process, weight }) => [...scaled(process.alpha, weight * process.kernel.amplitude)]),
  );
  const base = tables.reduce((product, [means]) => product.map((value, i) => value * means[i]), weights);
  const ratios = tables.map((table) => table.map((row) => row.map((value, i) => value / table[0][i])));
  const productWithout = (term: Term, skipped: number): Float64Array => {
    const product = base.slice();
    for (const [j, degree] of term.entries())
      if (degree > 0 && j !== skipped)
        for (let i = 0, ratio = ratios[j][degree]; i < product.length; i++) product[i] *= ratio[i];
    return product;
  };

  const origin = variables.map(() => 0);
  const constant =
    sum(base) + members.reduce((total, { process, weight }) => total + weight * CONSTANT * sum(process.alpha), 0);
  const seen = new Set([String.fromCharCode(...origin)]);
  let kept: { term: Term; value: number }[] = [];
  for (let frontier: Term[] = [origin]; frontier.length > 0; ) {
    const found: typeof kept = [];
    for (const parent of frontier) {
      const whole = productWithout(parent, -1);
      for (const [j, own] of parent.entries()) {
        let others = own === 0 ? whole : undefined;
        // Two degrees up as well, since a symmetric f has only every other. Choices have no decay to go by.
        for (
          let degree = own + 1;
          degree <= own + (variables.length > 1 && !variables[j].choices ? 2 : MAX_DEGREE) && degree < ratios[j].length;
          degree++
        ) {
          const term = parent.with(j, degree);
          const key = String.fromCharCode(...term);
          if (seen.has(key)) continue;
          seen.add(key);
          others ??= productWithout(parent, j);
          found.push({ term, value: inner(others, ratios[j][degree]) });
        }
      }
    }
    kept = [...kept, ...found.filter(({ value }) => Math.abs(value) > negligible)]
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
      .slice(0, SERIES.mostTerms);
    // An interaction may come without its main effects, so the lowest terms lead on even if they are 0.
    const leading = new Set(kept);
    frontier = found
      .filter((one) => leading.has(one) || one.term.reduce((total, degree) => total + degree) <= 2)
      .map(({ term }) => term);
  }
  return {
    terms: [origin, ...kept.map(({ term }) => term)],
    coefficients: Float64Array.of(constant, ...kept.map(({ value }) => value)),
  };
}

/** For each degree, that coefficient of variable j's factor of the kernel, at each node of each process in turn. */
function coefficientsAlong(processes: readonly Process[], variable: Variable, j: number): Float64Array[] {
  const shortest = Math.min(...processes.map(({ kernel: { axes } }) => axes[j].length * (1 - Math.abs(axes[j].warp))));
  const steps = levelsOf(variable) <= MOST_INTERPOLATED ? stepsOf(variable) : undefined;
  const { t, transform } = steps
    ? { t: steps, transform: throughSteps(steps) }
    : byQuadrature(clamp(Math.ceil(8 + 14 / shortest), 16, MAX_DEGREE));
  const factors = processes.flatMap(({ kernel, data }) => {
    const { entries, rows } = signalBetween({ ...kernel, amplitude: 1, axes: [kernel.axes[j]] }, [data.points[j]], [t]);
    return Array.from({ length: rows }, (_, i) => entries.subarray(i * t.length, (i + 1) * t.length));
  });
  const table = rowProducts(transform, stacked(factors));
  return Array.from({ length: table.rows }, (_, degree) => rowOf(table, degree));
}

/** Points, and the matrix that takes the values there to Chebyshev coefficients. */
interface Transform {
  t: Float64Array;
  transform: Rows;
}

function byQuadrature(degree: number): Transform {
  const angles = tabulate(2 * degree, (k) => (Math.PI * (k + 0.5)) / (2 * degree));
  const rows = Array.from({ length: degree + 1 }, (_, k) =>
    angles.map((angle) => Math.cos(k * angle) / (k === 0 ? 2 * degree : degree)),
  );
  return { t: angles.map(Math.cos), transform: stacked(rows) };
}
