import { z } from "zod";
import { checkSyntax, MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING } from "./compile.ts";
import { mistakeIn } from "./objection.ts";

/** A request field that holds a function of x. It is parsed here, and its names are left to `formulaObjection`. */
export function formulaSchema(meaning: string): z.ZodType<string | number, string | number> {
  return z
    .union([z.string(), z.number()], { error: 'must be a formula in x, such as "1/(1+25*x^2)", or a number' })
    .superRefine((formula, context) => {
      const mistake = mistakeIn(() => checkSyntax(formula));
      if (mistake) context.addIssue(mistake);
    })
    .describe(
      `${meaning} A number, or a formula in x, or in the names of \`variables\`, of at most ${MAX_FORMULA_LENGTH} characters and ${MAX_FORMULA_NESTING} levels.`,
    );
}

export function sigmaSchema(meaning: string): z.ZodType<string | number, string | number> {
  return formulaSchema(meaning).refine(
    (sigma) => typeof sigma === "string" || sigma >= 0,
    "is a standard deviation, and cannot be negative",
  );
}
