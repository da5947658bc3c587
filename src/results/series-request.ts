import { z } from "zod";
import { invalidField } from "../failure.ts";
import { validate } from "../validate.ts";
import { domainSchema } from "./domain.ts";
import { plainArrays } from "./plain-arrays.ts";
import { resultSchema } from "./result.ts";

const MAX_DEGREE = 100_000;

const ignored = z.unknown().optional().describe("Ignored, so that a result can be posted back whole.");

/** What every request about a result starts from. Fields that are neither its own nor a result's are mistakes. */
export const seriesSchema = z.strictObject({
  ...(Object.fromEntries(Object.keys(resultSchema.shape).map((name) => [name, ignored])) as object),
  columns: ignored,
  coefficients: resultSchema.shape.coefficients.min(1).max(MAX_DEGREE + 1),
  domain: domainSchema,
});

/** Validates a request about a result, by a schema that extends `seriesSchema`. */
export function readSeriesRequest<Schema extends z.ZodType>(schema: Schema, request: unknown): z.output<Schema> {
  if (request instanceof Object && "result" in request && !("coefficients" in request))
    throw invalidField("/result", "holds the fields that belong at the top; send a job's `result`, not the whole job");
  const hasBand = request instanceof Object && "band" in request;
  return validate(schema, plainArrays(hasBand ? { ...request, band: plainArrays(request.band) } : request));
}

/** x² on [0, 2]. */
export const EXAMPLE_SERIES = { coefficients: [1.5, 2, 0.5], domain: [0, 2] };
