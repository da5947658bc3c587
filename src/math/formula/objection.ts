import type { Names } from "../point.ts";
import { compileFormula } from "./compile.ts";
import { FormulaError } from "./tokens.ts";

/** Why a formula is not one in these variables, if it is not. */
export function formulaObjection(formula: string | number | undefined, names: Names): string | undefined {
  return mistakeIn(() => compileFormula(formula ?? 0, names));
}

export function mistakeIn(parse: () => unknown): string | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error.message;
    throw error;
  }
}
