import { z } from "zod";
import { domainSchema } from "../runs/fields.ts";
import { resultSchema } from "../runs/result.ts";

const MAX_DEGREE = 100_000;

const ignored = z.unknown().optional().describe("Ignored, so that a result can be posted back whole.");

/** What every request about a result starts from. Fields that are neither its own nor a result's are mistakes. */
export const seriesSchema = z.strictObject({
  ...(Object.fromEntries([...Object.keys(resultSchema.shape), "band"].map((name) => [name, ignored])) as object),
  coefficients: resultSchema.shape.coefficients.min(1).max(MAX_DEGREE + 1),
  domain: domainSchema,
});

/** x² on [0, 2]. */
export const EXAMPLE_SERIES = { coefficients: [1.5, 2, 0.5], domain: [0, 2] };
