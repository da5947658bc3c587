import { differentiate, integrate } from "../../math/chebyshev/calculus.ts";
import { along, type Domain, endsOf, fromUnit } from "../../math/chebyshev/domain.ts";
import { normalize } from "../../math/chebyshev/normalize.ts";
import { valueAt } from "../../math/chebyshev/series.ts";
import { LINKS, type YScale } from "../../math/link.ts";
import { type Outline, outline } from "../analysis/outline.ts";
import { Polynomial } from "../analysis/polynomial.ts";
import { CHAIN_RULES } from "./chain-rule.ts";
import { finite } from "./overflow.ts";
import { quadrature } from "./quadrature.ts";

export interface PlainSeries {
  coefficients: number[];
  domain: [number, number];
}

/** One Chebyshev series p on its scales: y is the inverse link of p(u), where u is x or ln x. */
export class Curve {
  readonly coefficients: number[];
  readonly domain: Domain;
  readonly ends: [number, number];
  readonly yScale: YScale;
  readonly degree: number;
  readonly #isLogX: boolean;
  /** Whether y is itself a polynomial in x. */
  readonly #isPlain: boolean;
  readonly #endsInU: Domain;
  #outline: Outline | undefined;

  constructor(coefficients: number[], domain: Domain, yScale: YScale) {
    this.coefficients = coefficients;
    this.domain = domain;
    this.ends = endsOf(domain);
    this.yScale = yScale;
    this.degree = coefficients.length - 1;
    this.#isLogX = domain[2] === "log";
    this.#isPlain = !this.#isLogX && yScale === "linear";
    this.#endsInU = [along(domain[0], domain), along(domain[1], domain)];
  }

  /** The turns of p. Both scales rise, so they are those of y. */
  get outline(): Outline {
    this.#outline ??= outline(new Polynomial(this.coefficients));
    return this.#outline;
  }

  /** p at the image t of an x in [-1, 1]. */
  onScale(t: number): number {
    const { p } = this.outline;
    return p.scale * p.at(t);
  }

  /** The y for a value of p. It overflows where a link's own inverse would stop at the largest number. */
  toY(p: number): number {
    return CHAIN_RULES[this.yScale].apply([p]);
  }

  /**
   * In ln x, xⁿ·dⁿp/dxⁿ is the series qₙ, where qₙ₊₁ = dqₙ/du − n·qₙ. Every term of the chain rule has the same
   * power of x, so that is divided out last.
   */
  derivative(order: number): (x: number) => number {
    const { domain } = this;
    const rule = CHAIN_RULES[this.yScale];
    const needed: ReturnType<typeof normalize>[] = [];
    let q: Float64Array = Float64Array.from(this.coefficients);
    for (let n = 0; ; n++) {
      if (n > order - rule.reads(order)) needed.push(normalize(q));
      if (n === order) break;
      const slope = differentiate({ coefficients: q, domain: this.#endsInU });
      q = this.#isLogX ? q.map((c, k) => (slope[k] ?? 0) - n * c) : slope;
    }
    return (x) => {
      let y = rule.apply(needed.map(({ scale, scaled }) => scale * valueAt({ coefficients: scaled, domain }, x)));
      if (this.#isLogX) for (let n = 0; n < order; n++) y /= x;
      return y;
    };
  }

  cost(order: number): number {
    const series = CHAIN_RULES[this.yScale].reads(order);
    return series * (this.degree + series - 1);
  }

  integral(): number {
    if (this.#isPlain) return integrate(this);
    const { p, knots } = this.outline;
    const radius = (this.#endsInU[1] - this.#endsInU[0]) / 2;
    const roundings = this.#isLogX ? 1 + radius : 1;
    return quadrature((t) => {
      const value = this.onScale(t);
      const y = this.toY(value);
      const dxdt = this.#isLogX ? radius * fromUnit(t, this.domain) : radius;
      const blur = LINKS[this.yScale].slope(value) * p.scale * p.rounding + roundings * Number.EPSILON * Math.abs(y);
      return { value: y * dxdt, rounding: blur * dxdt };
    }, knots);
  }

  differentiated(): PlainSeries | undefined {
    if (!this.#isPlain) return undefined;
    return { coefficients: Array.from(differentiate(this), (c) => finite(c, "the derivative")), domain: this.ends };
  }
}
