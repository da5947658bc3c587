import { z } from "zod";
import { X_SCALES } from "../math/chebyshev/domain.ts";
import { Y_SCALES } from "../math/link.ts";
import { BREAK_KINDS } from "../space/breaks.ts";
import { WARNING_CODES } from "../warnings.ts";
import { valueSchema } from "./domain.ts";
import { foundSchema, goalSchema, intervalSchema } from "./goal.ts";
import { type EveryForm, MAX_LISTED_NODES, METHODS, type OneCurve, type ResultOf, STOP_REASONS } from "./types.ts";
import { variablesSchema } from "./variables.ts";

export type RunResult<Form extends EveryForm = OneCurve> = ResultOf<Form> & {
  /** Synthetic oracles only: max |p - f|. */
  trueError?: number;
  /** The job, where the run was stored. */
  id?: string;
};

const numbers = z.array(z.number());

const column = z.union([z.string(), z.int()]);

export const columnsSchema = z
  .object({ x: z.union([column, z.array(column)]), y: column })
  .describe(
    "Tables only: the columns that were used, each by its name, or by its number from 1 if it has none. With `variables`, `x` lists them.",
  );

export const dateColumnsSchema = z
  .array(column)
  .describe("Tables only: those of `columns` that held dates or times, which became Unix seconds.");

const curveSchema = z.object({
  coefficients: numbers.describe("p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved."),
  domain: intervalSchema.describe("The interval [a, b]."),
  degree: z.int(),
});

export const estimateSchema = z.object({
  ...curveSchema.partial().shape,
  variables: variablesSchema.optional().describe("As requested, in place of `domain`; there is then no `degree`."),
  indices: z
    .array(z.array(z.int()))
    .optional()
    .describe("With `variables`: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ), with only the terms that matter."),
  pieces: z
    .array(curveSchema)
    .optional()
    .describe("With `split`, in place of `coefficients` and `degree`: in rising x, with no gaps."),
  breaks: z
    .array(z.object({ x: z.number(), kind: z.enum(BREAK_KINDS), interval: intervalSchema }))
    .optional()
    .describe("Between the pieces. An x on one belongs to the right. `errorBound` holds outside the jumps' intervals."),
  xScale: z.enum(X_SCALES).optional().describe("As requested. With `log`, t is the image of ln x in [ln a, ln b]."),
  yScale: z.enum(Y_SCALES).optional().describe("As requested. p and `errorBound` are on this scale."),
  where: z.string().optional().describe("As requested. The result says nothing of f where this is false."),
  goal: goalSchema.optional().describe("As requested."),
  found: foundSchema.optional(),
  errorBound: z.number().describe("max |p − f| over the domain is at most this, with the stated confidence."),
  confidence: z.number(),
  samplesUsed: z.int().describe("Samples in answered oracle calls."),
  band: z
    .object({ x: numbers, lower: numbers, upper: numbers })
    .optional()
    .describe("Holds f at all x at once, with the stated confidence (`adaptive`, one variable)."),
  nodes: z
    .object({
      x: z.union([numbers, z.array(z.array(valueSchema))]),
      count: numbers,
      mean: numbers,
      sigma: numbers.describe("The noise of one sample."),
    })
    .optional()
    .describe(`What was sampled, in rising x. Left out above ${MAX_LISTED_NODES} nodes.`),
});

export const uncertaintySchema = z
  .object({
    indices: z.array(z.array(z.int().min(0))).describe("For each term, its degree in each variable."),
    rows: z.array(numbers).describe("Each holds the coefficients of a series eᵣ in those terms."),
    rest: z.number().min(0),
  })
  .describe("At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.");

export const resultSchema = estimateSchema.extend({
  method: z.enum(METHODS).describe("The method that ran."),
  seed: z.int().describe("The seed that repeats this run."),
  stoppedBy: z.enum(STOP_REASONS).describe("`resolved` means that no noise was left to average."),
  warnings: z.array(z.object({ code: z.enum(WARNING_CODES), message: z.string().describe("Says what to do.") })),
  validation: z
    .object({
      rmsError: z.number().describe("Of `predicted` against the nodes' means, so it includes their noise."),
      q2: z.number().describe("The share of the variance of those means that `predicted` explains."),
      predicted: numbers.optional().describe("In the order of `nodes`."),
    })
    .optional()
    .describe("From leaving out each node in turn. In several variables, and for few samples in one."),
  uncertainty: uncertaintySchema.optional(),
  trueError: z.number().optional().describe("Synthetic oracles only: max |p − f|."),
  id: z.string().optional().describe("The job, where the run was stored."),
});

export const outputsResultSchema = resultSchema
  .pick({
    samplesUsed: true,
    confidence: true,
    method: true,
    seed: true,
    stoppedBy: true,
    warnings: true,
    goal: true,
    found: true,
    id: true,
  })
  .extend({
    outputs: z.record(z.string(), resultSchema).describe("An ordinary result for each, in the order requested."),
  });

/** With `outputs`, the fields of a curve or a surface are within those. */
export const anyResultSchema = z.union([resultSchema, outputsResultSchema]);
