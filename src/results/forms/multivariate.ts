import { invalidField } from "../../failure.ts";
import { along, type Domain, toUnit } from "../../math/chebyshev/domain.ts";
import type { YScale } from "../../math/link.ts";
import { domainOf, type Variable } from "../../space/variable.ts";
import { CHAIN_RULES } from "./chain-rule.ts";
import { SparseSeries } from "./sparse-series.ts";

/** Half a domain's width, on its scale. */
export function radiusOf(domain: Domain): number {
  return (along(domain[1], domain) - along(domain[0], domain)) / 2;
}

/** A Chebyshev series p in named variables, on its scales: y is the inverse link of p(t). */
export class Multivariate {
  readonly variables: Variable[];
  readonly domains: Domain[];
  readonly series: SparseSeries;
  readonly yScale: YScale;

  constructor(variables: Variable[], coefficients: number[], indices: number[][], yScale: YScale) {
    this.variables = variables;
    this.domains = variables.map(domainOf);
    this.series = new SparseSeries(coefficients, indices);
    this.yScale = yScale;
  }

  /** The image in [-1, 1] of a value of variable j. One outside its domain is refused at `pointer`. */
  toUnit(x: number, j: number, pointer: () => string): number {
    const [a, b] = this.domains[j];
    if (x >= a && x <= b) return toUnit(x, this.domains[j]);
    throw invalidField(
      pointer(),
      `${this.variables[j].name} = ${x} is outside its domain [${a}, ${b}], where the result says nothing about f; ` +
        "keep within it, or approximate on a wider domain",
    );
  }

  /** The y for a value of p. It may overflow. */
  toY(p: number): number {
    return CHAIN_RULES[this.yScale].apply([p]);
  }

  /** ∂y/∂xⱼ for each j, at the point x whose image is t. */
  gradient(x: number[], t: number[]): number[] {
    const rule = CHAIN_RULES[this.yScale];
    const partial = this.series.near(t, 1);
    const p = partial();
    return this.domains.map((domain, j) => {
      const slope = rule.apply([p, partial(j) / radiusOf(domain)].slice(-rule.reads(1)));
      return domain[2] === "log" ? slope / x[j] : slope;
    });
  }

  /** About how many operations a value, or a gradient, takes. */
  cost(order: number): number {
    const { coefficients, degrees } = this.series;
    const value = degrees.reduce((total, degree) => total + degree + coefficients.length, 0);
    return value * (1 + order * degrees.length);
  }
}
