import { z } from "zod";
import { MAX_OUTPUTS } from "../samples/outputs.ts";
import { MAX_CHOICES, MAX_VARIABLES } from "../space/variable.ts";
import { valueSchema } from "./domain.ts";

const distance = z.number().positive();

export const goalShape = {
  level: z
    .number({ error: "must be a number: the value of f whose crossings are wanted" })
    .describe("The value of f whose crossings are wanted."),
  tolerance: z
    .union([distance, z.array(distance).min(1).max(MAX_VARIABLES)], {
      error: "must be a distance in x above 0, or a list with one for each variable",
    })
    .optional()
    .describe("Stop once each answer's interval is within this distance of its x. A list has one for each variable."),
  output: z.string().optional().describe("Which of the `outputs` it is for; the first by default."),
};

export const constraintsSchema = z
  .array(
    z
      .strictObject({ output: z.string(), min: z.number().optional(), max: z.number().optional() })
      .refine(({ min, max }) => min !== undefined || max !== undefined, "needs `min`, `max` or both")
      .refine(({ min = -Infinity, max = Infinity }) => min < max, "needs a `min` below its `max`"),
  )
  .max(MAX_OUTPUTS)
  .optional()
  .describe("The optimum is sought among the x at which the means of these outputs are within their limits.");

export const goalSchema = z
  .discriminatedUnion(
    "type",
    [
      z.strictObject({ type: z.literal("crossing"), ...goalShape }),
      z.strictObject({
        type: z.enum(["minimum", "maximum"]),
        tolerance: goalShape.tolerance,
        output: goalShape.output,
        constraints: constraintsSchema,
      }),
    ],
    {
      error: ({ code }) =>
        code === "invalid_union"
          ? 'must be "crossing", "minimum" or "maximum"'
          : 'must be an object such as {"type": "minimum"} or {"type": "crossing", "level": 5}',
    },
  )
  .describe("Aim the samples at where f crosses a level, or at its optimum. The answer is in `found` (`adaptive`).");

export const intervalSchema = z.tuple([z.number(), z.number()]);

/** One variable's interval, or a list of its choices. */
export const rangeSchema = z.union([intervalSchema, z.array(z.string()).min(1).max(MAX_CHOICES)]);

/** What a plot reads of an answer, whose x and interval have these forms. */
export function foundAlong<X extends z.ZodType, I extends z.ZodType>(
  x: X,
  interval: I,
): z.ZodObject<{ x: X; interval: I; y: z.ZodNumber }> {
  return z.object({ x, interval, y: z.number() });
}

export const foundSchema = z
  .array(
    z.object({
      x: z.union([z.number(), z.array(valueSchema)]),
      interval: z
        .union([intervalSchema, z.array(rangeSchema)])
        .describe("With `variables`, one for each: with `choices`, the list of those that it may be."),
      y: z.number().describe("f at x, in the user's own y, and corrected for the winner's curse."),
      yInterval: intervalSchema,
      certain: z
        .boolean()
        .optional()
        .describe(
          "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With `constraints`: whether x meets them with the stated confidence.",
        ),
      outputs: z
        .record(z.string(), z.object({ y: z.number(), yInterval: intervalSchema }))
        .optional()
        .describe("With `constraints`: each of their outputs at x."),
    }),
  )
  .describe(
    "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The intervals together hold the truth with the stated confidence.",
  );
