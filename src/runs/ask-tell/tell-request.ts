import { z } from "zod";
import { FAILED } from "../../oracles/ask-tell/pages.ts";
import type { Told } from "../../oracles/ask-tell/told.ts";
import { readSample } from "../../oracles/samples.ts";
import { validate } from "../../validate.ts";

const NO_SAMPLE = "must be a number, or null for a failed run";

const valueSchema = z
  .unknown()
  .refine((y) => readSample(y) !== undefined, NO_SAMPLE)
  .meta({ type: ["number", "boolean", "null"], description: "The sample, or null for a failed run." });

export const tellSchema = z
  .strictObject({
    samples: z.array(
      z.strictObject({
        id: z.int(),
        y: valueSchema,
        x: z.unknown().optional().describe("Not read, so that a sample can be sent back whole."),
        seed: z.int().optional().describe("If it is sent back, it must be the sample's own."),
      }),
    ),
  })
  .meta({ examples: [{ samples: [{ id: 1, y: 0.42 }] }] });

/** The body of POST /jobs/{id}/tell. */
export function readTell(request: unknown): Told {
  const { samples } = validate(tellSchema, request);
  return {
    id: Float64Array.from(samples, ({ id }) => id),
    y: Float64Array.from(samples, ({ y }) => readSample(y) as number).map((y) => (Number.isFinite(y) ? y : FAILED)),
    seed: Float64Array.from(samples, ({ seed }) => seed ?? Number.NaN),
  };
}
