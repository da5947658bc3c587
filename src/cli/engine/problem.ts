import { Failure, type FailureCode, type FieldError } from "../../failure.ts";

export interface Problem {
  code: FailureCode;
  detail: string;
  errors?: FieldError[];
}

/** An error as the service would report it. */
export function problemOf(error: unknown): Problem {
  if (!(error instanceof Failure)) return { code: "internal", detail: (error as Error).stack ?? String(error) };
  // A journal speaks of the command's flags, which in Python are keywords.
  const detail = error.code === "conflict" ? error.message.replace(/(?<= )--(\w+)/g, "`$1`") : error.message;
  return { code: error.code, detail, errors: error.errors };
}
