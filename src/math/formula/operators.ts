import type { Point } from "../point.ts";

/** A compiled formula, or a part of one. */
export type Formula = (x: Point) => number;

interface BinaryOperator {
  precedence: number;
  combine(left: Formula, right: Formula): Formula;
}

/** Precedence of the operators that give 1 or 0 for two numbers, and of the power, which binds tighter than a sign. */
export const COMPARISON = 3;
export const POWER = 6;

/** An undefined condition is neither true nor false, so that a missing value stays missing. */
export function choose(condition: Formula, ifTrue: Formula, ifFalse: Formula): Formula {
  return (x) => {
    const value = condition(x);
    if (Number.isNaN(value)) return value;
    return value ? ifTrue(x) : ifFalse(x);
  };
}

const one: Formula = () => 1;
const zero: Formula = () => 0;

function comparison(holds: (a: number, b: number) => boolean): BinaryOperator {
  const compare = (a: number, b: number): number => (Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : +holds(a, b));
  return { precedence: COMPARISON, combine: (f, g) => (x) => compare(f(x), g(x)) };
}

const power: BinaryOperator = { precedence: POWER, combine: (f, g) => (x) => f(x) ** g(x) };

export const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = new Map<string, BinaryOperator>([
  ["||", { precedence: 1, combine: (f, g) => choose(f, one, choose(g, one, zero)) }],
  ["&&", { precedence: 2, combine: (f, g) => choose(f, choose(g, one, zero), zero) }],
  ["<", comparison((a, b) => a < b)],
  ["<=", comparison((a, b) => a <= b)],
  [">", comparison((a, b) => a > b)],
  [">=", comparison((a, b) => a >= b)],
  ["==", comparison((a, b) => a === b)],
  ["!=", comparison((a, b) => a !== b)],
  ["+", { precedence: 4, combine: (f, g) => (x) => f(x) + g(x) }],
  ["-", { precedence: 4, combine: (f, g) => (x) => f(x) - g(x) }],
  ["*", { precedence: 5, combine: (f, g) => (x) => f(x) * g(x) }],
  ["/", { precedence: 5, combine: (f, g) => (x) => f(x) / g(x) }],
  ["^", power],
  ["**", power],
]);

export const PREFIX_OPERATORS: ReadonlyMap<string, (operand: Formula) => Formula> = new Map([
  ["+", (f: Formula): Formula => f],
  ["-", (f) => (x) => -f(x)],
  ["!", (f) => choose(f, zero, one)],
]);
