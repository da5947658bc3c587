import { type Domain, endsOf, fromUnit } from "../../../math/chebyshev/domain.ts";
import { dot } from "../../../math/linear/cholesky.ts";
import { LINKS } from "../../../math/link.ts";
import { mean, sum, tabulate } from "../../../math/statistics/arrays.ts";
import { Random } from "../../../math/statistics/random.ts";
import { haltonPoint } from "../../../space/spread.ts";
import { stepsOf, type Variable } from "../../../space/variable.ts";
import { type Multivariate, radiusOf } from "../../forms/multivariate.ts";
import { basisAt, basisMeans } from "../../forms/sparse-series.ts";
import { gaussRule, type Rule } from "./gauss.ts";
import { GridEvaluator } from "./grid.ts";

const TOLERANCE = 1e-12;
/** Beyond the first grid's share of the work, digits that no noisy result has are not worth the wait. */
const COSTLY_TOLERANCE = 1e-5;
const MOST_POINTS_ALONG = 2000;
/** Leaves room to refine the first grid along any variable. */
const FIRST_SHARE = 1 / 8;

/** In more variables, a product of rules would have too few points along each. */
const MOST_FOR_PRODUCTS = 6;
const SHIFTED_RULES = { count: 8, points: 4096, leastHits: 100 };

export interface Integral {
  integral: number;
  integralError?: number;
}

/** The integral of y over the box, in the user's own x, added up over any choices. */
export function integralOf(form: Multivariate): Integral {
  const { series, space, yScale } = form;
  if (yScale !== "linear") return space.dimension > MOST_FOR_PRODUCTS ? quasiMonteCarlo(form) : cubature(form);
  const integrals = space.variables.map((variable, j) =>
    variable.choices
      ? basisUnder(ruleOfChoices(variable), series.degrees[j])
      : basisIntegrals(series.degrees[j], space.domains[j]),
  );
  return { integral: series.contract(integrals) };
}

function ruleOfChoices(variable: Variable): Rule {
  const t = stepsOf(variable) as Float64Array;
  return { t, weights: t.map(() => 1) };
}

/** ∫ Tₖ dx for each k. */
function basisIntegrals(degree: number, domain: Domain): Float64Array {
  if (domain[2] !== "log") return basisMeans(degree).map((mean) => mean * (domain[1] - domain[0]));
  return basisUnder(ruleInX(Math.ceil((degree + degreeOfStretch(domain)) / 2) + 1, domain), degree);
}

function basisUnder({ t, weights }: Rule, degree: number): Float64Array {
  const bases = Array.from(t, (at) => basisAt(at, degree));
  return tabulate(degree + 1, (k) => sum(weights.map((weight, i) => weight * bases[i][k])));
}

/** On a log scale dx/dt is a multiple of exp(r·t), which a polynomial of this degree follows to rounding. */
function degreeOfStretch(domain: Domain): number {
  return 16 + 9 * Math.sqrt(radiusOf(domain));
}

function ruleInX(count: number, domain: Domain): Rule {
  const { t, weights } = gaussRule(count);
  const stretch = (at: number): number => radiusOf(domain) * (domain[2] === "log" ? fromUnit(at, domain) : 1);
  return { t, weights: weights.map((weight, i) => weight * stretch(t[i])) };
}

/**
 * Where y is no polynomial: products of Gauss rules. Each variable is tried with more points, and those that move
 * the integral get them, for as long as the grid is afforded. What the tries still move, doubled for their own
 * error, is the error.
 */
function cubature(form: Multivariate): Integral {
  const grid = new GridEvaluator(form.series);
  const { variables, domains } = form.space;
  const { fromScale } = LINKS[form.yScale];
  const integrate = (counts: number[]): number => {
    const rules = counts.map((count, j) =>
      variables[j].choices ? ruleOfChoices(variables[j]) : ruleInX(count, domains[j]),
    );
    const y = grid.on(rules.map(({ t }) => t));
    for (let i = 0; i < y.length; i++) y[i] = fromScale(y[i]);
    return rules.reduceRight(
      (values, { weights }) =>
        tabulate(values.length / weights.length, (row) =>
          dot(values, row * weights.length, weights, 0, weights.length),
        ),
      y,
    )[0];
  };
  // By an odd number, since all even rules agree on a step near the middle.
  const finer = (counts: number[], j: number): number[] => counts.with(j, counts[j] + ((counts[j] >> 1) | 1));

  const wanted = form.series.degrees.map(
    (degree, j) => variables[j].choices?.length ?? (degree === 0 && !domains[j][2] ? 1 : 2 * degree + 6),
  );
  for (let counts = grid.afforded(wanted, FIRST_SHARE); ; ) {
    const integral = integrate(counts);
    const sizes = counts.map((_, j) => Math.abs(integrate(finer(counts, j)) - integral));
    const tried = counts;
    for (const j of [...counts.keys()].sort((one, other) => sizes[other] - sizes[one])) {
      const share = sizes[j] > COSTLY_TOLERANCE * integral ? 1 : FIRST_SHARE;
      if (sizes[j] > TOLERANCE * integral && counts[j] < MOST_POINTS_ALONG && grid.affords(finer(counts, j), share))
        counts = finer(counts, j);
    }
    if (counts === tried)
      return {
        integral,
        integralError: sizes.reduce((total, size) => total + 2 * size, TOLERANCE * integral),
      };
  }
}

/** Of y over the part of the box where `where` is true; none if so few points fall in it that their scatter is no guide. */
export function integralInside(form: Multivariate): Integral | undefined {
  const { space } = form;
  let hits = 0;
  const integral = quasiMonteCarlo(form, (x) => space.holds(space.onSteps(x)) && ++hits > 0);
  return hits >= SHIFTED_RULES.leastHits ? integral : undefined;
}

/** The mean over Halton's points, shifted at random several times. The error is three of its standard errors. */
function quasiMonteCarlo(form: Multivariate, counts: (x: number[]) => boolean = () => true): Integral {
  const { series, space } = form;
  const { count, points } = SHIFTED_RULES;
  const random = new Random(1);
  const volume = space.variables.reduce(
    (product, { domain: [a, b], choices }) => product * (choices?.length ?? b - a),
    1,
  );
  const integrals = tabulate(count, () => {
    const shifts = space.domains.map(() => random.uniform());
    const valueAt = (k: number): number => {
      const x = haltonPoint(k, shifts).map((share, j) => {
        const { choices } = space.variables[j];
        return choices ? Math.floor(share * choices.length) : fromUnit(2 * share - 1, endsOf(space.domains[j]));
      });
      return counts(x) ? form.toY(series.at([...space.toCube(x)])) : 0;
    };
    return volume * mean(tabulate(points, valueAt));
  });
  const integral = mean(integrals);
  return {
    integral,
    integralError: (3 * Math.hypot(...integrals.map((own) => own - integral))) / Math.sqrt(count * (count - 1)),
  };
}
