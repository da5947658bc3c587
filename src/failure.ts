export type FailureCode =
  | "invalid-request"
  | "unauthorized"
  | "oracle-forbidden"
  | "origin-forbidden"
  | "not-found"
  | "conflict"
  | "too-large"
  | "oracle-undefined"
  | "rate-limited"
  | "busy"
  | "oracle-failed"
  | "oracle-timeout"
  | "storage-failed"
  | "internal";

/** What is wrong with one field of a request; `pointer` is a JSON Pointer to it. */
export interface FieldError {
  pointer: string;
  detail: string;
}

/** All that a function has answered, as plain JSON, and how far along its sequence of seeds it has come. */
export interface SavedSamples {
  /** Absent before format 3. */
  format?: number;
  seed: number;
  seedsUsed: number;
  /** The names of the run's `variables`. Each `x` then has that many numbers for each entry in turn. */
  variables?: string[];
  /** The lists of those that have `choices`, into which `x` holds indices. */
  choices?: string;
  /** The names of its `outputs`. `count`, `mean` and `squares` then have a number for each, for each entry in turn. */
  outputs?: string[];
  /** At each x: the samples asked for, those that had a value, their mean and their sum of squared deviations. */
  answers: { x: number[]; asked: number[]; count: number[]; mean: number[]; squares: number[] }[];
}

/** An error that the user can act on: its message names the cause and the remedy. */
export class Failure extends Error {
  override readonly name = "Failure";
  readonly code: FailureCode;
  readonly errors: FieldError[] | undefined;
  /** Where a run on a function failed: its samples so far, from which another can start. */
  declare readonly samples?: SavedSamples;

  constructor(code: FailureCode, message: string, errors?: FieldError[]) {
    super(message);
    this.code = code;
    this.errors = errors;
  }
}

/** The empty pointer stands for the request as a whole, and its `detail` is then a whole sentence. */
export function invalidField(pointer: string, detail: string): Failure {
  return new Failure("invalid-request", pointer ? `${pointer}: ${detail}` : detail, [{ pointer, detail }]);
}
