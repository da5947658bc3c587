import { z } from "zod";
import { X_SCALES } from "../../math/chebyshev/domain.ts";
import { Y_SCALES } from "../../math/link.ts";
import { BREAK_KINDS } from "../../space/breaks.ts";
import { domainSchema } from "../domain.ts";
import { intervalSchema } from "../goal.ts";
import { resultSchema } from "../result.ts";

export const MAX_DEGREE = 100_000;
export const MAX_POINTS = 1_000_000;
/** Of one evaluation, such as degree times points: a few seconds of work. */
export const MAX_OPERATIONS = 1e9;
export const MAX_POSTED_PIECES = 1000;

const ignored = z.unknown().optional().describe("Ignored, so that a result can be posted back whole.");
const coefficients = z
  .array(z.number())
  .min(1)
  .max(MAX_DEGREE + 1)
  .describe("p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.");

/** What every request about a result starts from. Fields that are neither its own nor a result's are mistakes. */
export const seriesSchema = z.strictObject({
  ...(Object.fromEntries(Object.keys(resultSchema.shape).map((name) => [name, ignored])) as object),
  columns: ignored,
  dateColumns: ignored,
  coefficients: coefficients.optional(),
  domain: domainSchema,
  pieces: z
    .array(z.strictObject({ coefficients, domain: intervalSchema, degree: ignored }))
    .min(1)
    .max(MAX_POSTED_PIECES)
    .optional()
    .describe("In place of `coefficients`: series that cover the domain in rising x."),
  breaks: z
    .array(z.object({ x: z.number(), kind: z.enum(BREAK_KINDS), interval: intervalSchema }))
    .max(MAX_POSTED_PIECES - 1)
    .optional()
    .describe("One between each two pieces. By default, each is of the kind `given`."),
  xScale: z.enum(X_SCALES).optional().describe("With `log`, t is the image of ln x in [ln a, ln b]."),
  yScale: z.enum(Y_SCALES).optional().describe("p is ln y with `log`, and ln(y/(1 − y)) with `logit`."),
});

/** x² on [0, 2]. */
export const EXAMPLE_SERIES = { coefficients: [1.5, 2, 0.5], domain: [0, 2] };
