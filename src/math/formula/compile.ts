import type { Names } from "../point.ts";
import { FUNCTIONS, valuesOf } from "./names.ts";
import { BINARY_OPERATORS, COMPARISON, choose, type Formula, POWER, PREFIX_OPERATORS } from "./operators.ts";
import { FormulaError, type Token, tokenize } from "./tokens.ts";

export const MAX_FORMULA_LENGTH = 2000;
export const MAX_FORMULA_NESTING = 64;

/** Turns a formula into a tree of closures, so that it is never run as code. Throws only `FormulaError`. */
export function compileFormula(formula: string | number, names?: Names): Formula {
  if (typeof formula === "number") return () => formula;
  return new Parser(tokensOf(formula), valuesOf(names)).whole();
}

/** Throws what `compileFormula` would throw whatever the variables are. */
export function checkSyntax(formula: string | number): void {
  if (typeof formula === "number") return;
  const tokens = tokensOf(formula);
  const free = tokens.filter(
    ({ kind, text }, i) => kind === "name" && !FUNCTIONS.has(text) && tokens[i + 1].text !== "(",
  );
  new Parser(tokens, valuesOf(["x", ...free.map(({ text }) => text)])).whole();
}

function tokensOf(formula: string): Token[] {
  if (formula.length > MAX_FORMULA_LENGTH)
    throw new FormulaError(`the limit of ${MAX_FORMULA_LENGTH} characters is passed`, MAX_FORMULA_LENGTH + 1);
  return tokenize(formula);
}

/** Precedence climbing. */
class Parser {
  private readonly tokens: Token[];
  private readonly values: ReadonlyMap<string, Formula>;
  private cursor = 0;
  private depth = 0;

  constructor(tokens: Token[], values: ReadonlyMap<string, Formula>) {
    this.values = values;
    this.tokens = tokens;
  }

  whole(): Formula {
    const formula = this.conditional();
    this.expect("");
    return formula;
  }

  private conditional(): Formula {
    const condition = this.binary(0);
    if (!this.accept("?")) return condition;
    const ifTrue = this.nested(() => this.conditional());
    this.expect(":");
    const ifFalse = this.nested(() => this.conditional());
    return choose(condition, ifTrue, ifFalse);
  }

  /** Operands joined by operators of at least the `weakest` precedence. */
  private binary(weakest: number): Formula {
    let left = this.operand();
    for (let previous = 0; ; ) {
      const { text, position } = this.next;
      const operator = BINARY_OPERATORS.get(text);
      if (!operator || operator.precedence < weakest) return left;
      const { precedence, combine } = operator;
      // Languages disagree on what 0 < x < 1 means, and most get it silently wrong.
      if (precedence === COMPARISON && previous === COMPARISON)
        throw new FormulaError("a chained comparison", position, "write a < x && x < b");
      this.cursor++;
      left = combine(left, precedence === POWER ? this.nested(() => this.binary(POWER)) : this.binary(precedence + 1));
      previous = precedence;
    }
  }

  private operand(): Formula {
    const token = this.tokens[this.cursor++];
    if (token.kind === "number") return literal(token);
    if (token.kind === "name") return this.values.get(token.text) ?? this.call(token);
    const prefix = PREFIX_OPERATORS.get(token.text);
    if (prefix) return prefix(this.nested(() => this.binary(POWER)));
    if (token.text !== "(") throw unexpected(token, 'expected a number, a name or "("');
    const inner = this.nested(() => this.conditional());
    this.expect(")");
    return inner;
  }

  private call({ text: name, position }: Token): Formula {
    const known = FUNCTIONS.get(name);
    if (!known) {
      const choices = this.next.text === "(" ? FUNCTIONS : this.values;
      throw new FormulaError(`unknown name "${name}"`, position, `use one of ${[...choices.keys()].join(", ")}`);
    }
    if (!this.accept("(")) throw unexpected(this.next, `write ${name}(…)`);
    const operands: Formula[] = [];
    do operands.push(this.nested(() => this.conditional()));
    while (this.accept(","));
    this.expect(")");
    const formula = known.build(operands);
    if (!formula) throw new FormulaError(`wrong arguments for ${name}`, position, `it takes ${known.takes}`);
    return formula;
  }

  private nested(parse: () => Formula): Formula {
    if (++this.depth > MAX_FORMULA_NESTING)
      throw new FormulaError(`nesting passes the limit of ${MAX_FORMULA_NESTING} levels`, this.next.position);
    const formula = parse();
    this.depth--;
    return formula;
  }

  private get next(): Token {
    return this.tokens[this.cursor];
  }

  private accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.cursor++;
    return true;
  }

  /** Takes what must follow a complete expression; "" is the end. */
  private expect(text: string): void {
    if (this.accept(text)) return;
    const { kind, text: found } = this.next;
    if (kind === "name" || kind === "number" || found === "(")
      throw unexpected(this.next, "an operator is missing: write 2*x, not 2x");
    throw unexpected(this.next, text ? `expected "${text}"` : "expected an operator or the end");
  }
}

function literal({ text, position }: Token): Formula {
  const value = Number(text);
  if (!Number.isFinite(value)) throw new FormulaError("a number too large for floating point", position);
  return () => value;
}

function unexpected({ kind, text, position }: Token, remedy: string): FormulaError {
  return new FormulaError(kind === "end" ? "unexpected end" : `unexpected "${text}"`, position, remedy);
}
