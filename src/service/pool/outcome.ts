import { Failure, type FailureCode, type FieldError } from "../../failure.ts";

/** A `Failure` as plain data. A thrown one would lose its code between threads, and in a store. */
export interface FailureData {
  code: FailureCode;
  detail: string;
  errors?: FieldError[];
}

export type Outcome<T> = { value: T } | { failure: FailureData };

export function toData({ code, message, errors }: Failure): FailureData {
  return { code, detail: message, ...(errors && { errors }) };
}

export async function toOutcome<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof Failure) return { failure: toData(error) };
    throw error;
  }
}

export function fromOutcome<T>(outcome: Outcome<T>): T {
  if ("value" in outcome) return outcome.value;
  throw new Failure(outcome.failure.code, outcome.failure.detail, outcome.failure.errors);
}

/** Whether the same attempt may succeed a little later. */
export function isBusy(error: unknown): boolean {
  return error instanceof Failure && error.code === "busy";
}
