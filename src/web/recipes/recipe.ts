import type { Request } from "../api/types.ts";
import type { Payload } from "../curl.ts";

/** A run that is on show, with all that it takes to repeat it. */
export interface Run {
  /** The service's address, which ends in a slash. */
  service: string;
  needsKey: boolean;
  /** The call that made it. */
  path: string;
  payload: Payload;
  /** What was asked for. Of a resumed job it is the whole request, where the call has only the changes. */
  asked: { request: Request } | AskedOfTable;
}

export interface AskedOfTable {
  fileName: string;
  options: object;
  /** Those that were fitted, if the table is so plain that any reader takes it as the service does. */
  plainColumns?: { x: unknown; y: unknown };
}

export const SECRETS = "An oracle’s headers and credentials are never shown: add them, if it has any.";

/** Text to copy, and what to know before running it. */
export interface Recipe {
  text: string;
  notes: string[];
}

export function oracleTypeOf({ asked }: Run): Request["oracle"]["type"] | undefined {
  return "request" in asked ? asked.request.oracle.type : undefined;
}

/** For a recipe that makes the run's own call. A resumed job gets its oracle from the job before. */
export function notesOnSecrets(run: Run): string[] {
  if (oracleTypeOf(run) !== "http" || run.path !== "approximate") return [];
  return [SECRETS];
}

/** For a recipe that makes the whole request. */
export function notesOnResuming({ path }: Run): string[] {
  return path.endsWith("/resume") ? ["It starts afresh, without the samples that this job inherited."] : [];
}
