import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { whereObjection } from "../../space/where.ts";
import { checkWidths, Multivariate } from "../forms/multivariate.ts";
import { variablesSchema, whereSchema } from "../variables.ts";
import { MAX_DEGREE, seriesSchema } from "./series.ts";

/** In two variables or more. Sobol's indices take the square of the terms, and the search for optima the degrees. */
const MAX_TERMS = 5000;
const MAX_DEGREE_IN_EACH = 256;

const index = z.int().min(0);

/** What every request about a result with `variables` starts from. */
export const surfaceSchema = seriesSchema.omit({ domain: true, xScale: true, pieces: true, breaks: true }).extend({
  variables: variablesSchema,
  where: whereSchema.optional(),
  coefficients: z
    .array(z.number())
    .min(1)
    .max(MAX_DEGREE + 1)
    .describe(`p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ). In several variables, at most ${MAX_TERMS} terms.`),
  indices: z
    .array(z.array(index))
    .max(MAX_DEGREE + 1)
    .describe(`For each term, its degree in each variable: at most ${MAX_DEGREE_IN_EACH} where there are several.`),
});

/** The function that a result's fields describe. */
export function surfaceOf({
  variables,
  coefficients,
  indices,
  yScale,
  where,
}: z.output<typeof surfaceSchema>): Multivariate {
  const isSingle = variables.length === 1;
  if (!isSingle && coefficients.length > MAX_TERMS)
    throw invalidField("/coefficients", `may have at most ${MAX_TERMS} terms in several variables; drop the smallest`);
  if (indices.length !== coefficients.length)
    throw invalidField(
      "/indices",
      `has ${indices.length} items but \`coefficients\` has ${coefficients.length}; give one for each`,
    );
  checkWidths(indices, variables, "/indices", "degree");
  const most = isSingle ? MAX_DEGREE : MAX_DEGREE_IN_EACH;
  const high = indices.findIndex((degrees) => degrees.some((degree) => degree > most));
  if (high >= 0) throw invalidField(`/indices/${high}`, `has a degree above ${most}, the limit; drop such terms`);
  const objection = where && whereObjection(where, variables);
  if (objection) throw invalidField("/where", objection);
  return new Multivariate(variables, coefficients, indices, yScale ?? "linear", where);
}

/** load·rate on [0, 2] × [-1, 1]. */
export const EXAMPLE_SURFACE = {
  variables: [
    { name: "load", domain: [0, 2] },
    { name: "rate", domain: [-1, 1] },
  ],
  coefficients: [1, 1],
  indices: [
    [0, 1],
    [1, 1],
  ],
};
