import { projectOnTerms } from "../../math/chebyshev/project.ts";
import { pivotedCholesky } from "../../math/linear/pivoted-cholesky.ts";
import { rowProducts, transposed } from "../../math/linear/products.ts";
import { inner, rowOf, scaled, squaredNorms, stacked } from "../../math/linear/vectors.ts";
import { mean } from "../../math/statistics/arrays.ts";
import { twoSidedLevel } from "../../math/statistics/tails.ts";
import type { Field } from "../../models/field.ts";
import { probesOf } from "../../models/probes.ts";
import { levelsOf } from "../../space/variable.ts";
import type { Uncertainty } from "../types.ts";

/** With so many terms and rows, and so many digits, it adds at most 200 kB to a result. */
const SIZE = { terms: 120, digits: 4, degree: 128 };
/** Four for each term, so that the series hold between them. */
const PROBES = 500;
/** Rows end once they explain all but this share of each variance, and terms at this share of the usual deviation. */
const NEGLIGIBLE = { rest: 0.02, term: 0.04 };

/** A fit's error as a few series, in a form that needs no model to read. */
export function uncertaintyOf(field: Field, chance: number): Uncertainty {
  const { space } = field;
  const probes = probesOf(space, PROBES);
  const sites = field.sitesAt(space.allFromCube(probes));
  const variances = Float64Array.from(sites, ({ loose, slack }) => inner(loose, loose) + slack * slack);
  const deviation = Math.sqrt(mean(variances));
  const unseen = field.unseenError(chance);
  const width = deviation * twoSidedLevel(chance, field.dof);
  if (sites[0].loose.length === 0 || !(deviation > 0)) return { indices: [], rows: [], rest: (width || 0) + unseen };

  const errors = stacked(sites.map(({ loose }) => scaled(loose, 1 / deviation)));
  const { factor } = pivotedCholesky(rowProducts(errors, errors), SIZE.terms, NEGLIGIBLE.rest);
  const { terms, coefficients, rest } = projectOnTerms(transposed(factor), probes, {
    most: SIZE.terms,
    negligible: NEGLIGIBLE.term,
    maxDegrees: space.variables.map((variable) => Math.min(SIZE.degree, levelsOf(variable) - 1)),
  });
  const unexplained = Math.max(0, 1 - mean(squaredNorms(factor))) + rest;
  const rounded = (value: number): number => Number((width * value).toPrecision(SIZE.digits)) || 0;
  return {
    indices: terms.map((term) => [...term]),
    rows: Array.from({ length: coefficients.rows }, (_, row) => Array.from(rowOf(coefficients, row), rounded)),
    rest: rounded(Math.sqrt(unexplained)) + unseen,
  };
}
