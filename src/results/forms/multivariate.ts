import { invalidField } from "../../failure.ts";
import { along, type Domain, toUnit } from "../../math/chebyshev/domain.ts";
import type { YScale } from "../../math/link.ts";
import { Space } from "../../space/space.ts";
import { indexed, type Variable } from "../../space/variable.ts";
import { CHAIN_RULES } from "./chain-rule.ts";
import type { Form } from "./form.ts";
import { finite } from "./overflow.ts";
import { SparseSeries } from "./sparse-series.ts";

/** Half a domain's width, on its scale. */
export function radiusOf(domain: Domain): number {
  return (along(domain[1], domain) - along(domain[0], domain)) / 2;
}

/** A Chebyshev series p in named variables, on its scales: y is the inverse link of p(t). */
export class Multivariate implements Form<number[]> {
  readonly space: Space;
  readonly series: SparseSeries;
  readonly yScale: YScale;

  constructor(variables: Variable[], coefficients: number[], indices: number[][], yScale: YScale, where?: string) {
    this.space = new Space(variables, { where });
    this.series = new SparseSeries(coefficients, indices);
    this.yScale = yScale;
  }

  checkPoints(x: number[][], most: number): void {
    if (x.length > most)
      throw invalidField("/x", `may have at most ${most} points for a result of this size; split it`);
    checkWidths(x, this.space.variables, "/x", "value");
    for (const [i, point] of x.entries())
      for (let j = 0; j < point.length; j++) this.checkValue(point[j], j, () => `/x/${i}/${j}`);
  }

  /** The number for a value of variable j. A choice is given as its string, or as its index. */
  numberOf(value: number | string, j: number, pointer: () => string): number {
    const choices = this.space.variables[j]?.choices;
    if (!choices && typeof value === "number") return value;
    if (!choices) throw invalidField(pointer(), "must be a finite number");
    const [index] = indexed([value], [this.space.variables[j]]);
    if (Number.isNaN(index))
      throw invalidField(pointer(), `must be one of ${choices.map((one) => JSON.stringify(one)).join(", ")}`);
    return index;
  }

  /** A value of variable j that lies outside its domain is refused at `pointer`. */
  checkValue(x: number, j: number, pointer: () => string): void {
    const { name, domain } = this.space.variables[j];
    if (x >= domain[0] && x <= domain[1]) return;
    throw invalidField(
      pointer(),
      `${name} = ${x} is outside its domain [${domain.join(", ")}], where the result says nothing about f; ` +
        "keep within it, or approximate on a wider domain",
    );
  }

  /** The y for a value of p. It may overflow. */
  toY(p: number): number {
    return CHAIN_RULES[this.yScale].apply([p]);
  }

  derivative(order: number): (x: number[]) => number | number[] {
    const { space, series } = this;
    if (order === 0)
      return (x) => finite(this.toY(series.at(space.domains.map((domain, j) => toUnit(x[j], domain)))), "a value");
    const rule = CHAIN_RULES[this.yScale];
    return (x) => {
      const t = [...space.toCube(x)];
      const [p, { gradient }] = [series.at(t), series.derivativesAt(t, 1)];
      return space.domains.map((domain, j) => {
        if (space.variables[j].choices) return 0;
        const slope = rule.apply([p, gradient[j] / radiusOf(domain)].slice(-rule.reads(1)));
        return finite(domain[2] === "log" ? slope / x[j] : slope, "a derivative");
      });
    };
  }

  cost(order: number): number {
    return this.series.cost * (1 + order * this.space.dimension);
  }
}

export function checkWidths(rows: number[][], variables: readonly Variable[], pointer: string, item: string): void {
  const wrong = rows.findIndex((row) => row.length !== variables.length);
  const names = variables.map(({ name }) => name).join(", ");
  if (wrong >= 0) throw invalidField(`${pointer}/${wrong}`, `must have one ${item} for each variable: [${names}]`);
}
