import { fromUnit } from "../math/chebyshev/domain.ts";
import { compileFormula } from "../math/formula/compile.ts";
import { CONSTANTS } from "../math/formula/names.ts";
import { formulaObjection } from "../math/formula/objection.ts";
import { tokenize } from "../math/formula/tokens.ts";
import { Interior } from "./interior.ts";
import { domainOf, levelsOf, nearestValue, type Variable } from "./variable.ts";

/** A line is searched for holes at so many even places, or at each of fewer steps. */
const PLACES = 2 ** 12;
const HALVINGS = 60;

export type Condition = (x: readonly number[]) => boolean;

/** An undefined value is not true. */
export function conditionOf(where: string, names: readonly string[]): Condition {
  const formula = compileFormula(where, names);
  return (x) => Boolean(formula(x as number[]));
}

/** Why a formula is no condition on variables of these names, if it is not. */
export function namesObjection(where: string, names: readonly string[]): string | undefined {
  const mistake = formulaObjection(where, names);
  if (mistake) return mistake;
  const taken = tokenize(where).find(({ text }) => CONSTANTS.has(text) && names.includes(text));
  return taken && `has ${taken.text}, which in a formula is a constant; give that variable another name`;
}

/** Why a formula leaves no region of these variables to work in, if it does not. */
export function whereObjection(where: string, variables: readonly Variable[]): string | undefined {
  const names = variables.map(({ name }) => name);
  const mistake = namesObjection(where, names);
  if (mistake) return mistake;
  const isTrue = conditionOf(where, names);
  const count = variables.length === 1 ? placesOn(variables[0]).filter((x) => isTrue([x])).length : 0;
  if (variables.length === 1 ? count < 2 : !new Interior(variables, isTrue).hasRoom)
    return "is true nowhere in the domain, or on too little of it to find; narrow the domain to it, and in place of an equation leave one variable out";
  if (variables.length > 1) return undefined;
  const places = placesOn(variables[0]);
  if (variables[0].choices && count < places.length)
    return "rules out choices of the only variable; list fewer instead";
  const first = places.findIndex((x) => isTrue([x]));
  const hole = places.slice(first, first + count).find((x) => !isTrue([x]));
  if (hole === undefined) return undefined;
  return `is false at ${names[0]} = ${hole} and true on both sides, and one variable needs a single stretch; take each stretch alone`;
}

/** A single variable, on the stretch where a formula that has no objection is true. */
export function narrowed(variable: Variable, where: string): Variable {
  const isTrue = conditionOf(where, [variable.name]);
  const places = placesOn(variable);
  const end = (inside: number, outside = inside): number => {
    for (let k = 0; k < HALVINGS && inside !== outside; k++) {
      const middle = nearestValue(inside / 2 + outside / 2, variable);
      if (isTrue([middle])) inside = middle;
      else outside = middle;
    }
    return inside;
  };
  const [first, last] = [places.findIndex((x) => isTrue([x])), places.findLastIndex((x) => isTrue([x]))];
  return { ...variable, domain: [end(places[first], places[first - 1]), end(places[last], places[last + 1])] };
}

/** The formula in the other variables, once some have these values. */
export function withValues(where: string, values: ReadonlyMap<string, number>): string {
  return tokenize(where).reduceRight(
    (formula, { text, position }) =>
      values.has(text)
        ? `${formula.slice(0, position - 1)}(${values.get(text)})${formula.slice(position - 1 + text.length)}`
        : formula,
    where,
  );
}

function placesOn(variable: Variable): number[] {
  const { domain, step = 0 } = variable;
  const levels = levelsOf(variable);
  const place = (k: number): number =>
    levels <= PLACES ? domain[0] + k * step : fromUnit((2 * k) / PLACES - 1, domainOf(variable));
  return Array.from({ length: Math.min(levels, PLACES + 1) }, (_, k) => nearestValue(place(k), variable));
}
