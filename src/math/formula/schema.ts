import { z } from "zod";
import { compileFormula, MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING } from "./compile.ts";
import { FormulaError } from "./tokens.ts";

/** A request field that holds a function of x. It is parsed here, so that a mistake is refused with its position. */
export function formulaSchema(meaning: string): z.ZodType<string | number, string | number> {
  return z
    .union([z.string(), z.number()], { error: 'must be a formula in x, such as "1/(1+25*x^2)", or a number' })
    .superRefine((formula, context) => {
      try {
        compileFormula(formula);
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        context.addIssue(error.message);
      }
    })
    .describe(
      `${meaning} A number, or a formula in x of at most ${MAX_FORMULA_LENGTH} characters and ${MAX_FORMULA_NESTING} levels.`,
    );
}

export function sigmaSchema(meaning: string): z.ZodType<string | number, string | number> {
  return formulaSchema(meaning).refine(
    (sigma) => typeof sigma === "string" || sigma >= 0,
    "is a standard deviation, and cannot be negative",
  );
}
