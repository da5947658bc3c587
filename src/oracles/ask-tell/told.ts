import { Failure, type FailureCode } from "../../failure.ts";

/** The samples of one tell, as columns. */
export interface Told {
  id: Float64Array;
  /** `FAILED` for a failed run, and `UNTOLD` in a row of a table that is still empty. */
  y: Float64Array;
  /** NaN where it was not sent back. */
  seed: Float64Array;
  /** The line of each, if they came as a table. */
  lines?: number[];
}

/** What is wrong with the sample at this index of a tell. */
export interface Objection {
  index: number;
  field: "id" | "y" | "seed";
  detail: string;
}

const MAX_LISTED = 100;
/** A spreadsheet keeps 15 digits of a number. */
const SPREADSHEET_PRECISION = 1e-14;

/** A tell is stored whole or not at all: one wrong row may mean that all are in the wrong place. */
export function refusal(code: FailureCode, { lines }: Told, objections: Objection[]): Failure {
  const errors = objections
    .slice(0, MAX_LISTED)
    .map(({ index, field, detail }) =>
      lines
        ? { pointer: "", detail: `Row ${lines[index]}: ${detail}` }
        : { pointer: `/samples/${index}/${field}`, detail },
    );
  const others = objections.length > 1 ? ` ${objections.length} samples are refused; see \`errors\`.` : "";
  return new Failure(code, `${errors[0].detail}${others} Nothing of this tell was stored.`, errors);
}

export function isSameValue(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= SPREADSHEET_PRECISION * Math.min(Math.abs(a), Math.abs(b));
}

/** Whether `shown` may be the seed, as a narrow column saves it: 1234567890 as 1.23E+09. */
export function mayBeSeed(shown: number, seed: number): boolean {
  if (shown === seed || Number.isNaN(shown)) return true;
  const zeros = /0*$/.exec(String(shown))?.[0].length ?? 0;
  return Math.abs(shown - seed) < 10 ** zeros;
}
