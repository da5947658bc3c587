import { z } from "zod";
import { X_SCALES } from "../../math/chebyshev/domain.ts";
import { sigmaSchema } from "../../math/formula/schema.ts";
import { Y_SCALES } from "../../math/link.ts";
import { askTellSpecSchema } from "../../oracles/ask-tell/spec.ts";
import { httpSpecSchema } from "../../oracles/http/spec.ts";
import { syntheticSpecSchema } from "../../oracles/synthetic/spec.ts";
import { domainSchema } from "../../results/domain.ts";
import { goalSchema } from "../../results/goal.ts";
import { METHODS } from "../../results/types.ts";
import { outputsSchema, variablesSchema, whereSchema } from "../../results/variables.ts";
import { MAX_NODES, MIN_BUDGET, MIN_NODES } from "../../sampling/options.ts";
import { MAX_PIECES } from "../../space/breaks.ts";
import { MAX_VARIABLES } from "../../space/variable.ts";
import { startSchema } from "./start.ts";

export const budgetSchema = z.int().min(MIN_BUDGET).describe("The most samples that the run may take. Never exceeded.");

export const toleranceSchema = z
  .union([z.number().positive(), z.record(z.string(), z.number().positive())], {
    error: "must be more than 0, or with `outputs` an object with such a number for some of their names",
  })
  .meta({
    title: "number",
    description: "Stop once `errorBound` is at most this (`adaptive`). With `outputs` it may be `{NAME: value}`.",
  });

export const confidenceSchema = z
  .number()
  .gt(0)
  .max(0.999999)
  .default(0.95)
  .describe("For `errorBound`, the band and a goal's intervals.");

const MAX_CODES = 100;

export const missingSchema = z
  .array(z.number(), { error: "must be an array of numbers, such as [-9999]" })
  .max(MAX_CODES)
  .describe("Values that are error codes, such as `[-9999]`, and count as missing.");

export const maxDegreeSchema = z.int().min(0).describe("An upper limit on the result's degree.");

export const scalesShape = {
  xScale: z.enum(X_SCALES).optional().describe("With `log`, nodes, fit and bound all work in ln x (`adaptive`)."),
  yScale: z
    .enum(Y_SCALES)
    .optional()
    .describe(
      "The polynomial follows ln f or logit f, and `errorBound` is on that scale. f is still the mean of the samples (`adaptive`).",
    ),
  split: z
    .union([z.literal("auto"), z.array(z.number()).max(MAX_PIECES - 1)], {
      error: `must be "auto", or a list of at most ${MAX_PIECES - 1} x`,
    })
    .optional()
    .describe("Fit in pieces: `auto` finds jumps and kinks, and a list of x gives them (`adaptive`)."),
};

export const labelSchema = z.string().trim().min(1).max(200).describe("The job's name, for people.");

export const oracleSchema = z
  .discriminatedUnion("type", [syntheticSpecSchema, httpSpecSchema, askTellSpecSchema], {
    error: ({ code }) =>
      code === "invalid_union"
        ? 'must be "ask-tell", "synthetic" or "http"'
        : 'must be an object whose `type` is "ask-tell", "synthetic" or "http"',
  })
  .describe("Where samples come from.");

export type OracleSpec = z.output<typeof oracleSchema>;

export const settingsShape = {
  budget: budgetSchema,
  domain: domainSchema.optional().describe("The interval [a, b], with a < b; by default the preset's, or [-1, 1]."),
  method: z
    .enum(["auto", ...METHODS])
    .default("auto")
    .describe(
      `\`auto\` is \`adaptive\`, or \`hetero-chebtrunc\` if \`nodes\` or \`presampleFraction\` is given. \`noisy-chebtrunc\` takes a budget of at most ${MAX_NODES}.`,
    ),
  sigma: sigmaSchema("The noise of one sample, for `known-sigma`; by default a synthetic oracle's own.").optional(),
  nodes: z.int().min(MIN_NODES).max(MAX_NODES).optional().describe("The paper's N̂ + 1; ⌊√N⌋ + 1 by default."),
  presampleFraction: z.number().gt(0).lt(1).optional().describe("The paper's r; 0.1 by default."),
  maxDegree: maxDegreeSchema.optional(),
  tolerance: toleranceSchema.optional(),
  goal: goalSchema.optional(),
  roundSize: z
    .int()
    .min(1)
    .optional()
    .describe(
      "The most samples in a round that is aimed at a goal; 1 is fully sequential. By default a few at small budgets.",
    ),
  step: z.number().positive().optional().describe("Sample only at a + k·step, such as whole numbers (`adaptive`)."),
  confidence: confidenceSchema,
  dependentNoise: z.boolean().default(false).describe("Make `errorBound` hold under any dependence between x."),
  seed: z.int().min(0).optional().describe("The same request, seed and oracle answers give the same result."),
  // Not filled in by zod: stored jobs keep a fingerprint of the parsed request, which a new default would change.
  deterministic: z
    .boolean()
    .optional()
    .meta({ default: false, description: "The oracle has no noise, so no x is sampled twice (`adaptive`)." }),
  missing: missingSchema.optional(),
  label: labelSchema.optional(),
  ...scalesShape,
  variables: variablesSchema
    .optional()
    .describe(
      `From 1 to ${MAX_VARIABLES} named inputs, in place of \`domain\`, \`xScale\` and \`step\`. Every x is then an array in this order (\`adaptive\`).`,
    ),
  where: whereSchema.optional(),
  outputs: outputsSchema.optional(),
  start: startSchema.optional(),
};

export type Settings = z.output<z.ZodObject<typeof settingsShape>> & { oracle?: OracleSpec };
