import { Failure, type FailureCode } from "../../failure.ts";
import type { Output } from "../../samples/outputs.ts";
import type { Region } from "../../space/space.ts";
import type { Variable } from "../../space/variable.ts";
import { withoutCodes } from "../samples.ts";
import { FAILED } from "./pages.ts";

/** What asking and telling read of a request. */
export interface Terms extends Region {
  seed: number;
  outputs?: readonly Output[];
  leaseSeconds?: number;
  missing?: readonly number[];
}

/** The samples of one tell, as columns. */
export interface Told {
  id: Float64Array;
  /** For each output in turn. `FAILED` for a failed run, and `UNTOLD` in a row of a table that is still empty. */
  y: Float64Array;
  /** NaN where it was not sent back. */
  seed: Float64Array;
  /** Where each was taken, if that was said. A coordinate that was not is NaN. */
  x: (number[] | undefined)[];
  /** Whether they may correct what was told before. */
  replace: boolean;
  /** The line of each, if they came as a table. */
  lines?: number[];
}

/** What is wrong with the sample at this index of a tell. */
export interface Objection {
  index: number;
  field: "id" | "x" | "y" | "seed";
  detail: string;
}

const MAX_LISTED = 100;
/** The squares of a whole budget of larger values could overflow. */
const MAX_VALUE = 1e150;
/** A spreadsheet keeps 15 digits of a number. */
const SPREADSHEET_PRECISION = 1e-14;

/** A setting of one digit is the asked one rounded only if it is within this share of the domain, and otherwise a choice. */
const MOST_ROUNDING = 0.05;
/** So many digits do not agree by chance. */
const TELLING_DIGITS = 6;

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
  return new Failure(
    code,
    `${errors[0].detail}${others} Nothing of this tell was stored, not even its new ${lines ? "rows" : "samples"}.`,
    errors,
  );
}

/** An objection to each sample that is too large to compute with. */
export function oversized({ id, y }: Told, { missing }: Terms): Objection[] {
  const screen = withoutCodes(missing);
  const objections = new Map<number, Objection>();
  for (let k = 0; k < y.length; k++) {
    if (y[k] === FAILED || !(Math.abs(screen(y[k])) > MAX_VALUE)) continue;
    const index = Math.floor((k * id.length) / y.length);
    const detail = `The y of sample ${id[index]} is beyond ${MAX_VALUE}. Rescale it, or tell null if the run failed.`;
    objections.set(index, { index, field: "y", detail });
  }
  return [...objections.values()];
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

/** Whether a told coordinate is the asked one: to its own digits, or with a decimal point that a spreadsheet has dropped. */
export function isAsAsked(told: number, asked: number, { domain: [a, b] }: Variable): boolean {
  if (Number.isNaN(told) || isSameValue(told, asked)) return true;
  const [mantissa, exponent] = told.toExponential().split("e");
  const digits = mantissa.replace(/\D/g, "").length;
  const lastDigit = 10 ** (Number(exponent) + 1 - digits);
  const unit = Math.abs(told) < 1e6 ? Math.min(1, lastDigit) : lastDigit;
  if (Math.abs(told - asked) <= Math.min(0.500001 * unit, MOST_ROUNDING * (b - a))) return true;
  if (!Number.isInteger(told) || Number.isInteger(asked)) return false;
  const shift = Number(mantissa) - Number(asked.toExponential().split("e")[0]);
  return (
    (digits >= TELLING_DIGITS || told < a || told > b) &&
    Math.abs(shift) <= Math.max(1e-13, digits >= TELLING_DIGITS ? 10 ** (1 - digits) : 0)
  );
}
