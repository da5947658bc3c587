import { namesOf, quotePoint } from "../math/point.ts";
import { type Domain, domainOn, fromUnit, type XScale } from "../math/chebyshev/domain.ts";

export const MAX_VARIABLES = 6;

/** One of several inputs, as a request names it and its result repeats it. */
export interface Variable {
  name: string;
  domain: [number, number];
  scale?: XScale;
  step?: number;
}

export function domainOf({ domain, scale }: Variable): Domain {
  return domainOn(domain, scale);
}

/** The user's x for a point of the cube. */
export function pointOf(t: readonly number[], variables: readonly Variable[]): number[] {
  return variables.map((variable, j) => fromUnit(t[j], domainOf(variable)));
}

/** A point, as a message names it. */
export function placeName(x: readonly number[], variables: readonly Variable[]): string {
  return quotePoint(
    x.map((value) => Number(value.toPrecision(6))),
    namesOf({ variables }),
  );
}

/** How many values a variable can take. The allowance lets [0, 0.3] have a third step of 0.1, which rounding would lose. */
export function levelsOf({ domain: [a, b], step }: Pick<Variable, "domain" | "step">): number {
  return step === undefined ? Infinity : Math.floor((b - a) / step + 1e-9) + 1;
}
