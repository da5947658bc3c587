import fc from "fast-check";
import { expect, test } from "vitest";
import { compileFormula, MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING } from "../../../src/math/formula/compile.ts";
import { FormulaError } from "../../../src/math/formula/tokens.ts";

test.each([
  ["-x^2", 3, -9],
  ["2^3^2", 0, 512],
  ["2**-x", 1, 0.5],
  ["2^-x*4", 1, 2],
  ["-2^2*3", 0, -12],
  ["1 - 2 - 3", 0, -4],
  ["8/4/2", 0, 1],
  ["1/(1+25*x^2)", 0.2, 0.5],
  [".5 + 1. + 1E2 + 25e-2", 0, 101.75],
  ["pi + e", 0, Math.PI + Math.E],
  ["x >= 0 && x <= 0.1 ? 1 : 1e-5", 0.1, 1],
  ["x >= 0 && x <= 0.1 ? 1 : 1e-5", 0.2, 1e-5],
  ["x < 0 ? -1 : x == 0 ? 0 : 1", 2, 1],
  ["1 || 0 && 0", 0, 1],
  ["!(x != 2) * 5", 2, 5],
  ["(x > 0) * 3 + 1 < 5", 1, 1],
  ["max(1, x, 3) + min(x, 2)", 7, 9],
  ["mod(x, 3)", -1, 2],
  ["x > 0 && log(x) > 0", -1, 0],
  ["log(x) > 0 ? 1 : 2", -1, Number.NaN],
  ["\tsqrt(\n x )", 4, 2],
])("%s at %d is %d", (formula, x, value) => {
  expect(compileFormula(formula)(x)).toBe(value);
});

test.each([
  ["erf(x)", 1e-10, 1.1283791670955126e-10],
  ["erf(x)", -0.5, -0.5204998778130465],
  ["erf(x)", 2, 0.9953222650189527],
  ["erfc(x)", 1.5, 0.033894853524689274],
  ["erfc(x)", 5, 1.5374597944280351e-12],
  ["normcdf(x)", 1.959963984540054, 0.975],
])("%s at %d is right to a few roundings", (formula, x, value) => {
  expect(Math.abs(compileFormula(formula)(x) / value - 1)).toBeLessThan(16 * Number.EPSILON);
});

test.each([
  ["", 1, "unexpected end"],
  ["1 +", 4, "unexpected end"],
  ["2x", 2, "write 2*x"],
  ["x(1-x)", 2, "operator is missing"],
  ["sin(x", 6, 'expected ")"'],
  ["x)", 2, 'unexpected ")"'],
  ["x > 0 ? 1", 10, 'expected ":"'],
  ["1 + y", 5, 'unknown name "y"'],
  ["sine(x)", 1, "one of sin, cos"],
  ["sin x", 5, "write sin(…)"],
  ["log(x, 2)", 1, "takes 1 argument"],
  ["max(x)", 1, "2 or more"],
  ["0 < x < 1", 7, "a < x && x < b"],
  ["y = x", 3, "right-hand side"],
  ["Math.sin(x)", 5, "not Math.sin"],
  ["1e999", 1, "too large"],
  ["constructor(x)", 1, "unknown name"],
  ["__proto__", 1, "unknown name"],
  ["toString", 1, "unknown name"],
  [`${"x+".repeat(MAX_FORMULA_LENGTH / 2)}x`, MAX_FORMULA_LENGTH + 1, "characters"],
  [`${"(".repeat(500)}x${")".repeat(500)}`, MAX_FORMULA_NESTING + 2, "nesting"],
  [`${"-".repeat(500)}x`, MAX_FORMULA_NESTING + 2, "nesting"],
])("mistake %# is reported with its position and remedy", (formula, position, words) => {
  expect(() => compileFormula(formula)).toThrow(`at position ${position}`);
  expect(() => compileFormula(formula)).toThrow(words);
});

test("the longest chain that fits is evaluated", () => {
  expect(compileFormula(`${"x+".repeat(MAX_FORMULA_LENGTH / 2 - 1)}x`)(1)).toBe(MAX_FORMULA_LENGTH / 2);
});

test("any text gives a number or a FormulaError at a place in the text, and nothing else", () => {
  const words = "x e pi 1 .5 1e + - * / ^ ** ( ) , ? : ! < == && || sin( max( erf( valueOf".split(" ");
  const nearlyRight = fc.array(fc.constantFrom(...words), { maxLength: 12 }).map((list) => list.join(""));
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: "binary" }), fc.string(), nearlyRight), fc.double(), (text, x) => {
      try {
        return typeof compileFormula(text)(x) === "number";
      } catch (error) {
        return error instanceof FormulaError && error.position >= 1 && error.position <= text.length + 1;
      }
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

test("a tree printed with the fewest parentheses is read back as that tree", () => {
  type Tree = { text: string; value: number; binding: number };
  const wrap = (tree: Tree, binding: number) => (tree.binding < binding ? `(${tree.text})` : tree.text);
  const operators = fc.constantFrom<[string, number, (a: number, b: number) => number]>(
    ["+", 1, (a, b) => a + b],
    ["-", 1, (a, b) => a - b],
    ["*", 2, (a, b) => a * b],
    ["/", 2, (a, b) => a / b],
    ["^", 4, (a, b) => a ** b],
  );
  const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 6 },
      fc.constantFrom({ text: "x", value: 0.7, binding: 5 }, { text: "3", value: 3, binding: 5 }),
      tie("tree").map((a) => ({ text: `-${wrap(a, 3)}`, value: -a.value, binding: 3 })),
      fc.tuple(tie("tree"), operators, tie("tree")).map(([a, [symbol, binding, apply], b]) => ({
        text: symbol === "^" ? `${wrap(a, 5)}^${wrap(b, 3)}` : wrap(a, binding) + symbol + wrap(b, binding + 1),
        value: apply(a.value, b.value),
        binding,
      })),
    ),
  }));
  fc.assert(
    fc.property(tree, ({ text, value }) => Object.is(compileFormula(text)(0.7), value)),
    { seed: 1, numRuns: 3000 },
  );
});
