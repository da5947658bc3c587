import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { MAX_VARIABLES } from "../../space/variable.ts";
import { validate } from "../../validate.ts";
import { Multivariate } from "../forms/multivariate.ts";
import { variablesSchema } from "../variables.ts";
import { plainArrays } from "./plain-arrays.ts";
import { MAX_DEGREE, seriesSchema } from "./series.ts";

/** In two variables or more. Sobol's indices take the square of the terms, and the search for optima the degrees. */
const MAX_TERMS = 5000;
const MAX_DEGREE_IN_EACH = 256;

const index = z.int().min(0);

/** What every request about a result with `variables` starts from. */
export const surfaceSchema = seriesSchema.omit({ domain: true, xScale: true, pieces: true, breaks: true }).extend({
  variables: variablesSchema,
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

export function hasVariables(request: unknown): request is { variables: unknown } {
  const { variables, indices } = (request ?? {}) as Record<string, unknown>;
  return variables !== undefined || indices !== undefined;
}

/** Validates a request by a schema that extends `surfaceSchema`. */
export function readSurfaceRequest<Schema extends z.ZodType>(schema: Schema, request: object): z.output<Schema> {
  const { variables, indices, x } = request as Record<string, unknown>;
  const isIndex = (item: unknown): boolean => Number.isSafeInteger(item) && (item as number) >= 0;
  return validate(schema, {
    ...(plainArrays(request) as object),
    variables: Array.isArray(variables) ? variables.slice(0, MAX_VARIABLES + 1) : variables,
    indices: plainRows(indices, isIndex),
    ...(x !== undefined && { x: plainRows(x, Number.isFinite) }),
  });
}

/** As `plainArrays` does for numbers: rows become plain, and end with the first that is wrong. */
function plainRows(rows: unknown, isRight: (item: unknown) => boolean): unknown {
  if (!Array.isArray(rows)) return rows;
  const plain: unknown[] = [];
  for (const row of rows) {
    const isList = Array.isArray(row) || row instanceof Object.getPrototypeOf(Float64Array);
    const items = isList ? Array.from((row as unknown[]).slice(0, MAX_VARIABLES + 1)) : undefined;
    plain.push(items ?? row);
    if (!items?.every(isRight)) break;
  }
  return plain;
}

/** The function that a result's fields describe. */
export function surfaceOf({ variables, coefficients, indices, yScale }: z.output<typeof surfaceSchema>): Multivariate {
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
  return new Multivariate(variables, coefficients, indices, yScale ?? "linear");
}

export function checkWidths(rows: number[][], variables: { name: string }[], pointer: string, item: string): void {
  const wrong = rows.findIndex((row) => row.length !== variables.length);
  const names = variables.map(({ name }) => name).join(", ");
  if (wrong >= 0) throw invalidField(`${pointer}/${wrong}`, `must have one ${item} for each variable: [${names}]`);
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
