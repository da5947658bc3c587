import { z } from "zod";
import { MAX_PIECES } from "../../space/breaks.ts";
import { X_SCALES } from "../../math/chebyshev/domain.ts";
import { Y_SCALES } from "../../math/link.ts";
import { MIN_BUDGET } from "../../sampling/options.ts";

export const budgetSchema = z.int().min(MIN_BUDGET).describe("The most samples that the run may take. Never exceeded.");

export const toleranceSchema = z.number().positive().describe("Stop once `errorBound` is at most this (`adaptive`).");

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
