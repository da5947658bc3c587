import { z } from "zod";
import { invalidField } from "../failure.ts";
import { goalShape } from "../results/goal.ts";
import { validate } from "../validate.ts";
import type { Values } from "./flags.ts";

const CONSTRAINT = String.raw`\s*(\w+)\s*([<>])=?\s*([^,\s]+)\s*`;

/** A request's `goal`, as flags. */
export const goalFlagsSchema = z.object({
  goal: z
    .enum(["crossing", "minimum", "maximum"])
    .optional()
    .describe("Aim the samples at this, and give its interval."),
  level: goalShape.level.optional(),
  goalTolerance: goalShape.tolerance.meta({ title: "distance" }),
  constraint: z
    .string()
    .regex(
      new RegExp(`^${CONSTRAINT}(,${CONSTRAINT})*$`),
      "must be an output and its limit, as in 'wait<=1.5' or 'yield>=0.9'",
    )
    .optional()
    .meta({
      title: "name<=limit",
      description: "A limit on the mean of an output, with <= or >=. It may be given again.",
    }),
  goalOutput: goalShape.output.meta({ title: "name" }),
});

/** The field `goal`, for the request's schema to check further. */
export function readGoal(values: Values): { goal?: object } {
  const {
    goal: type,
    level,
    goalTolerance: tolerance,
    goalOutput: output,
    constraint,
  } = validate(goalFlagsSchema, values);
  if (type === "crossing" && level === undefined) throw invalidField("/level", "is required by `goal` crossing");
  if (type !== "crossing" && level !== undefined) throw invalidField("/level", "applies only to `goal` crossing");
  if (!type && tolerance !== undefined)
    throw invalidField("/goalTolerance", "needs a `goal`; for the whole curve, give `tolerance`");
  if (!type && constraint !== undefined) throw invalidField("/constraint", "needs a `goal`");
  const constraints = constraint?.split(",").map((text) => {
    const [, name, relation, limit] = new RegExp(CONSTRAINT).exec(text) ?? [];
    return { output: name, [relation === "<" ? "max" : "min"]: Number(limit) };
  });
  if (!type && output !== undefined) throw invalidField("/goalOutput", "needs a `goal`");
  return type
    ? {
        goal: {
          type,
          ...(level !== undefined && { level }),
          ...(tolerance && { tolerance }),
          ...(output && { output }),
          ...(constraints && { constraints }),
        },
      }
    : {};
}
