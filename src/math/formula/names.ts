import type { Names } from "../point.ts";
import { erf, erfc } from "./error-function.ts";
import type { Formula } from "./operators.ts";

// Names are looked up in maps, never on objects, where `constructor` would be found too.

export const CONSTANTS: ReadonlyMap<string, Formula> = new Map([
  ["pi", () => Math.PI],
  ["e", () => Math.E],
]);

/** The names that stand for numbers, in a formula of these variables or of a bare x. */
export function valuesOf(names: Names): ReadonlyMap<string, Formula> {
  const variables = names?.map((name, j): [string, Formula] => [name, (x) => (x as number[])[j]]);
  return new Map([...(variables ?? [["x", (x): number => x as number]]), ...CONSTANTS]);
}

interface MathFunction {
  takes: "1 argument" | "2 arguments" | "2 or more arguments";
  build(operands: Formula[]): Formula | undefined;
}

function unary(apply: (a: number) => number): MathFunction {
  return { takes: "1 argument", build: ([f, ...extra]) => (extra.length > 0 ? undefined : (x) => apply(f(x))) };
}

function binary(apply: (a: number, b: number) => number): MathFunction {
  return {
    takes: "2 arguments",
    build: ([f, g, ...extra]) => (!g || extra.length > 0 ? undefined : (x) => apply(f(x), g(x))),
  };
}

function folding(apply: (a: number, b: number) => number): MathFunction {
  const pair =
    (f: Formula, g: Formula): Formula =>
    (x) =>
      apply(f(x), g(x));
  return {
    takes: "2 or more arguments",
    build: (operands) => (operands.length < 2 ? undefined : operands.reduce(pair)),
  };
}

const FROM_MATH = [
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const),
  ...(["exp", "expm1", "log", "log1p", "log2", "log10", "sqrt", "cbrt"] as const),
  ...(["abs", "sign", "floor", "ceil", "round", "trunc"] as const),
];

export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map([
  ...FROM_MATH.map((name): [string, MathFunction] => [name, unary(Math[name])]),
  ["ln", unary(Math.log)],
  ["sech", unary((a) => 1 / Math.cosh(a))],
  ["erf", unary(erf)],
  ["erfc", unary(erfc)],
  ["normcdf", unary((a) => erfc(-a / Math.SQRT2) / 2)],
  ["pow", binary(Math.pow)],
  ["atan2", binary(Math.atan2)],
  ["mod", binary((a, b) => a - b * Math.floor(a / b))],
  ["min", folding(Math.min)],
  ["max", folding(Math.max)],
  ["hypot", folding(Math.hypot)],
]);
