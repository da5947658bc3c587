import { indexOf } from "../math/statistics/arrays.ts";

/** A number of the kind that programs and instruments write for "no value". */
export interface ErrorCode {
  value: number;
  /** How far it must lie from other values, which span `width`, to be taken for a code. Empirical. */
  leastDistance(width: number): number;
}

const NINES = Array.from({ length: 10 }, (_, k) => 10 ** (k + 3) - 1);
const INTEGER_LIMITS = [15, 16, 31, 32, 63].map((bits) => 2 ** bits - 1);
/** The largest single-precision number, in full and as C prints it, and netCDF's fill value. */
const FLOAT_FILLS = [3.4028234663852886e38, 3.40282e38, 9.969209968386869e36];
const EITHER_SIGN = [...NINES, 999.9, 9999.9, 7777, 8888, ...INTEGER_LIMITS, ...FLOAT_FILLS];
/** Without the sign, these would be ordinary values. */
const NEGATIVE = [99, 99.9, 99.99, 777, 888, 999.25, 999.99, 9998, 9999.99, 12345, 2 ** 15, 2 ** 31];
const CUSTOMARY = Float64Array.from([...EITHER_SIGN, ...[...EITHER_SIGN, ...NEGATIVE].map((size) => -size)]).sort();

const CUSTOMARY_WIDTHS = 3;
/** A round number may as well be a time limit, a prize or the top of a peak, so it must be absurdly far off. */
const ROUND_WIDTHS = 1e8;

/** The share by which a value may miss a code: by single precision, and if it is inferred from moments, by noise. */
export function codeTolerance(isInferred: boolean): number {
  return isInferred ? 1e-5 : 1e-7;
}

/** The code, customary or just huge and round, that `value` stands for. */
export function errorCodeNear(value: number, isInferred: boolean): ErrorCode | undefined {
  const size = Math.abs(value);
  if (size < NEGATIVE[0] / 2) return undefined;
  const next = Math.max(1, indexOf(CUSTOMARY, value));
  const customary = CUSTOMARY[value - CUSTOMARY[next - 1] < CUSTOMARY[next] - value ? next - 1 : next];
  const unit = 10 ** (Math.floor(Math.log10(size)) - 1);
  const round = Math.round(value / unit) * unit;

  const [offCustomary, offRound] = [Math.abs(value - customary), Math.abs(value - round)];
  if (Math.min(offCustomary, offRound) > codeTolerance(isInferred) * size) return undefined;
  // An inferred 999.9 is as likely to be 1000 and a little noise.
  if (isInferred && customary > 0 && !Number.isInteger(customary)) return undefined;
  if (offCustomary <= offRound)
    return { value: customary, leastDistance: (width) => Math.max(CUSTOMARY_WIDTHS * width, size / 2) };
  if (size < ROUND_WIDTHS) return undefined;
  return {
    value: Number(round.toPrecision(2)),
    leastDistance: (width) => Math.max(ROUND_WIDTHS * Math.max(1, width), size / 2),
  };
}
