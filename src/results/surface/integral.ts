import { along, type Domain, fromUnit } from "../../math/chebyshev/domain.ts";
import { dot } from "../../math/linear/cholesky.ts";
import { sum, tabulate } from "../../math/statistics/arrays.ts";
import type { Multivariate } from "../forms/multivariate.ts";
import { gaussRule, type Rule } from "./gauss.ts";
import { GridEvaluator } from "./grid.ts";
import { basisAt, basisMeans } from "./sparse-series.ts";

const TOLERANCE = 1e-12;
const MOST_POINTS_ALONG = 2000;
/** Leaves room to refine the first grid along any variable. */
const FIRST_SHARE = 1 / 8;

export interface Integral {
  integral: number;
  integralError?: number;
}

/** The integral of y over the box, in the user's own x. */
export function integralOf(form: Multivariate): Integral {
  const { series, domains, yScale } = form;
  if (yScale !== "linear") return cubature(form);
  return { integral: series.contract(domains.map((domain, j) => basisIntegrals(series.degrees[j], domain))) };
}

/** ∫ Tₖ dx for each k. */
function basisIntegrals(degree: number, domain: Domain): Float64Array {
  if (domain[2] !== "log") return basisMeans(degree).map((mean) => mean * (domain[1] - domain[0]));
  const { t, weights } = ruleInX(Math.ceil((degree + degreeOfStretch(domain)) / 2) + 1, domain);
  const bases = Array.from(t, (at) => basisAt(at, degree));
  return tabulate(degree + 1, (k) => sum(weights.map((weight, i) => weight * bases[i][k])));
}

/** On a log scale dx/dt is a multiple of exp(r·t), which a polynomial of this degree follows to rounding. */
function degreeOfStretch(domain: Domain): number {
  return 16 + 9 * Math.sqrt(radiusOf(domain));
}

function radiusOf(domain: Domain): number {
  return (along(domain[1], domain) - along(domain[0], domain)) / 2;
}

function ruleInX(count: number, domain: Domain): Rule {
  const { t, weights } = gaussRule(count);
  const stretch = (at: number): number => radiusOf(domain) * (domain[2] === "log" ? fromUnit(at, domain) : 1);
  return { t, weights: weights.map((weight, i) => weight * stretch(t[i])) };
}

/**
 * Where y is no polynomial: products of Gauss rules. Each variable is tried with more points, and the one that moves
 * the integral most gets them, for as long as the grid is afforded. What the tries still move is the error.
 */
function cubature(form: Multivariate): Integral {
  const grid = new GridEvaluator(form.series);
  const integrate = (counts: number[]): number => {
    const rules = counts.map((count, j) => ruleInX(count, form.domains[j]));
    const y = grid.on(rules.map(({ t }) => t));
    for (let i = 0; i < y.length; i++) y[i] = form.toY(y[i]);
    return rules.reduceRight(
      (values, { weights }) =>
        tabulate(values.length / weights.length, (row) => dot(values, row * weights.length, weights, 0, weights.length)),
      y,
    )[0];
  };
  // By an odd number, since all even rules agree on a step near the middle.
  const finer = (counts: number[], j: number): number[] => counts.with(j, counts[j] + ((counts[j] >> 1) | 1));
  const isAfforded = (counts: number[], j: number): boolean =>
    counts[j] <= MOST_POINTS_ALONG && grid.affords(finer(counts, j));

  const wanted = form.series.degrees.map((degree, j) => (degree === 0 && !form.domains[j][2] ? 1 : 2 * degree + 6));
  let counts = grid.afforded(wanted, FIRST_SHARE);
  let integral = integrate(counts);
  let changes = counts.map((_, j) => integrate(finer(counts, j)) - integral);
  for (;;) {
    const sizes = changes.map(Math.abs);
    const worst = sizes.indexOf(Math.max(...sizes));
    if (!(sizes[worst] > TOLERANCE * integral) || !isAfforded(finer(counts, worst), worst)) break;
    counts = finer(counts, worst);
    integral += changes[worst];
    changes = changes.with(worst, integrate(finer(counts, worst)) - integral);
  }
  // To first order, the variables' errors add up.
  return {
    integral: changes.reduce((total, change) => total * (1 + change / integral || 1), integral),
    integralError: changes.reduce((total, change) => total + Math.abs(change), TOLERANCE * integral),
  };
}
