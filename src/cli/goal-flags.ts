import { z } from "zod";
import { invalidField } from "../failure.ts";
import { goalShape } from "../results/goal.ts";
import { validate } from "../validate.ts";
import type { Values } from "./flags.ts";

/** A request's `goal`, as flags. */
export const goalFlagsSchema = z.object({
  goal: z
    .enum(["crossing", "minimum", "maximum"])
    .optional()
    .describe("Aim the samples at this, and give its interval."),
  level: goalShape.level.optional(),
  goalTolerance: goalShape.tolerance.meta({ title: "distance" }),
  goalOutput: goalShape.output.meta({ title: "name" }),
});

/** The field `goal`, for the request's schema to check further. */
export function readGoal(values: Values): { goal?: object } {
  const { goal: type, level, goalTolerance: tolerance, goalOutput: output } = validate(goalFlagsSchema, values);
  if (type === "crossing" && level === undefined) throw invalidField("/level", "is required by `goal` crossing");
  if (type !== "crossing" && level !== undefined) throw invalidField("/level", "applies only to `goal` crossing");
  if (!type && tolerance !== undefined)
    throw invalidField("/goalTolerance", "needs a `goal`; for the whole curve, give `tolerance`");
  if (!type && output !== undefined) throw invalidField("/goalOutput", "needs a `goal`");
  return type
    ? {
        goal: {
          type,
          ...(level !== undefined && { level }),
          ...(tolerance && { tolerance }),
          ...(output && { output }),
        },
      }
    : {};
}
