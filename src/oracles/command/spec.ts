import { availableParallelism } from "node:os";
import { z } from "zod";
import type { Names, SpeltPoint } from "../../math/point.ts";
import { concurrencySchema } from "../http/spec.ts";

/** The longest that a timer can wait. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

const patternSchema = z.string().superRefine((pattern, context) => {
  try {
    new RegExp(pattern);
    // With an empty alternative it matches anything, and the match has an item for each group.
    if (new RegExp(`${pattern}|`).exec("")?.length === 1)
      context.addIssue('needs a group around y, as in "wait = (\\S+)"');
  } catch (error) {
    context.addIssue(`must be a JavaScript regular expression (${(error as Error).message.split(": ").at(-1)})`);
  }
});

export const commandOptionsSchema = z.object({
  concurrency: concurrencySchema.default(availableParallelism()).describe("Commands at once; one for each core."),
  pattern: patternSchema.optional().meta({
    title: "regex",
    description:
      "Its first group is y, or it has a group named after each output. By default y is the last number that is printed.",
  }),
  batch: z
    .boolean()
    .default(false)
    .describe(
      'For a program that is slow to start: it reads lines of "x seed", with a number for each variable, and prints a y for each.',
    ),
  timeoutMs: z.int().min(1).max(MAX_TIMEOUT_MS).optional().describe("The longest wait for a sample; none by default."),
  retries: z.int().min(0).max(100).default(3).describe("How often a sample that fails is tried again."),
});

/** An input file with placeholders. */
export interface Template {
  name: string;
  mode: number;
  /** Read as Latin-1, which keeps every byte whatever the encoding is. */
  text: string;
}

/** What the command printed at x, and the y that was read from that. */
export interface Reading {
  x: SpeltPoint;
  output: string;
  /** One, or one for each output. */
  y: number[];
}

export type ReadingListener = (reading: Reading) => void;

export interface CommandSpec extends z.output<typeof commandOptionsSchema> {
  /** The program and its arguments, with placeholders. */
  command: string[];
  template?: Template;
  names?: Names;
  outputs?: Names;
}
