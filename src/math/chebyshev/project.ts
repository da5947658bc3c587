import { factorise, solveLower, solveUpper } from "../linear/cholesky.ts";
import { type Rows, rowProducts, transposed } from "../linear/products.ts";
import { difference, inner, rowOf, squaredNorms } from "../linear/vectors.ts";
import { indicesWhere } from "../statistics/arrays.ts";
import { basisAt, distinct, neighboursOf, type Points, type Term } from "./tensor.ts";

interface Limits {
  /** Of terms. */
  most: number;
  /** A term is left out if its coefficients together are smaller than this. */
  negligible: number;
  maxDegrees: readonly number[];
}

/** A row of coefficients for each function, and the mean square that they leave of all the functions together. */
export interface Projection {
  terms: Term[];
  coefficients: Rows;
  rest: number;
}

const WAVES = 7;

/**
 * Least-squares series for several functions, each a row of values at points of about the Chebyshev density. They share
 * their terms, which are chosen by matching pursuit: each wave adds those next to the earlier ones that explain most.
 */
export function projectOnTerms(values: Rows, points: Points, { most, negligible, maxDegrees }: Limits): Projection {
  const size = points[0].length;
  let terms: Term[] = [points.map(() => 0)];
  for (let wave = 0; ; wave++) {
    const basis = basisAt(terms, points);
    const gram = { entries: rowProducts(basis, basis, "lower").entries, size: terms.length };
    factorise(gram, new Float64Array(terms.length).fill(1e-9 * size));
    const coefficients = rowProducts(values, basis);
    for (let row = 0; row < values.rows; row++) solveUpper(gram, solveLower(gram, rowOf(coefficients, row)));
    const residuals = {
      ...values,
      entries: difference(values.entries, rowProducts(coefficients, transposed(basis)).entries),
    };
    const projection = { terms, coefficients, rest: inner(residuals.entries, residuals.entries) / size };
    if (wave === WAVES || terms.length >= most) return projection;

    const candidates = distinct(neighboursOf(terms, maxDegrees, points.length > 1 ? 2 : 16), terms).slice(0, 4 * most);
    const columns = basisAt(candidates, points);
    const [along, norms] = [squaredNorms(rowProducts(columns, residuals)), squaredNorms(columns)];
    const added = indicesWhere(candidates.length, (k) => along[k] > (negligible * norms[k]) ** 2 || wave === 0)
      .sort((a, b) => along[b] / norms[b] - along[a] / norms[a])
      .slice(0, Math.min(most - terms.length, Math.max(2 * points.length, Math.ceil(most / 4))));
    if (added.length === 0) return projection;
    terms = [...terms, ...added.map((k) => candidates[k])];
  }
}
