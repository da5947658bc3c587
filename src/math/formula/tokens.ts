/** A mistake in a formula. `position` counts characters from 1. */
export class FormulaError extends Error {
  override readonly name = "FormulaError";
  readonly position: number;

  constructor(problem: string, position: number, remedy?: string) {
    super(`${problem} at position ${position}${remedy ? `; ${remedy}` : ""}`);
    this.position = position;
  }
}

export interface Token {
  kind: "number" | "name" | "symbol" | "end";
  text: string;
  position: number;
}

const TOKEN = /((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|([a-z_]\w*)|(\*\*|&&|\|\||[<>=!]=|[-+*/^<>!?:(),])|\S/giu;

/** What people bring from other notations, and what it is here. */
const REMEDIES = new Map([
  ["=", "compare with ==, and give only the right-hand side of an equation"],
  ["&", "write && for and"],
  ["|", "write || for or, and abs(x) for |x|"],
  ["%", "write mod(a, b)"],
  [".", "write sin(x), not Math.sin(x), and x^2, not x.^2"],
  ["[", "group with ( and )"],
  ["{", "group with ( and )"],
  ["−", "write - for minus"],
  ["×", "write * to multiply"],
  ["²", "write ^2"],
  ["π", "write pi"],
]);

export function tokenize(formula: string): Token[] {
  const tokens = Array.from(formula.matchAll(TOKEN), ({ 0: text, 1: number, 2: name, 3: symbol, index }): Token => {
    const position = index + 1;
    if (number) return { kind: "number", text, position };
    if (name) return { kind: "name", text, position };
    if (symbol) return { kind: "symbol", text, position };
    throw new FormulaError(`unexpected ${JSON.stringify(text)}`, position, REMEDIES.get(text));
  });
  return [...tokens, { kind: "end", text: "", position: formula.length + 1 }];
}
