import { z } from "zod";

/** Every told value is kept, in 8 bytes, so that telling it again can be told from contradicting it. */
export const MAX_ASK_TELL_BUDGET = 10_000_000;
/** The most samples that one ask hands out. */
export const MAX_ASKED = 100_000;
export const DEFAULT_LEASE_SECONDS = 3600;

const leaseSecondsSchema = z.number().positive().max(1e9).optional().meta({
  default: DEFAULT_LEASE_SECONDS,
  description: "A sample that is not told within this time is handed out again, with the same id and seed.",
});

const byHandSchema = z.boolean().optional().meta({
  default: true,
  description:
    "A person gets at most six tables for a budget of up to 200. A program sets this to false, and gets small rounds.",
});

export const askTellSpecSchema = z
  .strictObject({ type: z.literal("ask-tell"), leaseSeconds: leaseSecondsSchema, byHand: byHandSchema })
  .describe("The caller takes the samples, through `/jobs/{id}/ask` and `/jobs/{id}/tell`.");

export const askSchema = z
  .strictObject({
    count: z
      .int()
      .min(1)
      .optional()
      .describe(`The most samples to hand out: by default 1, or as CSV the whole round. Never over ${MAX_ASKED}.`),
  })
  .default({})
  .meta({ examples: [{ count: 10 }] });
