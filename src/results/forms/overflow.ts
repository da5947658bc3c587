import { invalidField } from "../../failure.ts";

/** `value`, unless it has overflowed. JSON has no infinity, and would turn it into null. */
export function finite(value: number, what: string): number {
  if (Number.isFinite(value)) return value;
  throw invalidField("/coefficients", `${what} is too large for floating point; rescale x or y`);
}
