import { z } from "zod";

/** Nodes crowd towards the ends, so a domain needs room for many distinct floating-point numbers. */
const MIN_RELATIVE_WIDTH = 1024 * Number.EPSILON;
const MIN_WIDTH = 1e-290;

const AS_PAIR = "must be two numbers [a, b]";

/** One variable's value, as a result or a request about one states it. */
export const valueSchema = z.union([z.number(), z.string()], {
  error: "must be a finite number, or one of a variable's `choices`",
});

export const domainSchema = z
  .tuple([z.number(), z.number()], { error: AS_PAIR })
  .superRefine(([a, b], context) => {
    if (context.issues.length > 0) return;
    if (a >= b) context.addIssue(`${AS_PAIR} with a < b`);
    else if (!Number.isFinite(b - a)) context.addIssue("is so wide that b - a overflows; rescale x");
    else if (b - a < Math.max(MIN_WIDTH, MIN_RELATIVE_WIDTH * Math.max(Math.abs(a), Math.abs(b))))
      context.addIssue("is too narrow for floating point to tell its points apart; shift or rescale x");
  })
  .describe("The interval [a, b], with a < b.");
