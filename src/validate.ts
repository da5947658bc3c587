import type { z } from "zod";
import { Failure, type FieldError } from "./failure.ts";

const MAX_REPORTED_ERRORS = 20;

/** The input as the schema reads it, or an `invalid-request` failure that points at each wrong field. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, { error: wordIssue });
  if (parsed.success) return parsed.data;
  const errors = parsed.error.issues.slice(0, MAX_REPORTED_ERRORS).flatMap(fieldErrors).slice(0, MAX_REPORTED_ERRORS);
  const message = errors
    .map(({ pointer, detail }) => (pointer ? `${pointer}: ${detail}` : `The request ${detail}`))
    .join("; ");
  throw new Failure("invalid-request", message, errors);
}

function fieldErrors(issue: z.core.$ZodIssue): FieldError[] {
  if (issue.code !== "unrecognized_keys") return [{ pointer: pointerTo(issue.path), detail: issue.message }];
  // The message lists the known fields, which is worth saying once.
  return issue.keys.map((key, index) => ({
    pointer: pointerTo([...issue.path, key]),
    detail: `unknown field ${JSON.stringify(key)}${index === 0 ? `; ${issue.message}` : ""}`,
  }));
}

/** RFC 6901. */
export function pointerTo(path: readonly PropertyKey[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

/** Plainer words than zod's for the usual mistakes. None repeats the value, which may be a secret. */
function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return wordWrongType(issue);
    case "invalid_value":
      return `must be one of ${issue.values.map((value) => JSON.stringify(value)).join(", ")}`;
    case "too_small":
      return wordLimit(issue.inclusive === false ? "more than" : "at least", issue.minimum, issue);
    case "too_big":
      return wordLimit(issue.inclusive === false ? "less than" : "at most", issue.maximum, issue);
    case "unrecognized_keys": {
      const { shape } = issue.inst as Partial<z.ZodObject>;
      return shape && `the fields here are ${Object.keys(shape).join(", ")}`;
    }
    default:
      return undefined;
  }
}

function wordWrongType({ input, expected, path }: z.core.$ZodRawIssue<z.core.$ZodIssueInvalidType>): string {
  const type = TYPE_NAMES[expected] ?? `a ${expected}`;
  if (input === undefined) return path?.length ? "is required" : `is required, as ${type}, and none was sent`;
  const isQuoted = expected === "number" && typeof input === "string" && Number.isFinite(Number.parseFloat(input));
  return `must be ${type}${isQuoted ? ", without quotes" : ""}`;
}

const TYPE_NAMES: Partial<Record<string, string>> = {
  int: "a whole number",
  number: "a finite number",
  boolean: "true or false",
  array: "an array",
  tuple: "an array",
  object: "a JSON object",
  record: "a JSON object",
};

function wordLimit(
  relation: string,
  limit: number | bigint,
  { origin, exact }: { origin: string; exact?: boolean },
): string {
  const amount = `${exact ? "exactly" : relation} ${limit}`;
  if (origin === "string") return `must have ${amount} characters`;
  return origin === "array" ? `must have ${amount} ${limit === 1 ? "item" : "items"}` : `must be ${amount}`;
}
