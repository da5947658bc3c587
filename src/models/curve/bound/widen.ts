import type { ErrorReport } from "../estimation.ts";

/** The same curve, with its bound and band wider by an error that its fit cannot see. */
export function widen<Own extends ErrorReport>(estimation: Own, extraAt: (chance: number) => number): Own {
  return {
    ...estimation,
    errorBound: (chance: number) => estimation.errorBound(chance) + extraAt(chance),
    unseenError: (chance: number) => (estimation.unseenError?.(chance) ?? 0) + extraAt(chance),
    band(chance: number) {
      const { band, errorBound } = estimation.band(chance);
      const extra = extraAt(chance);
      return {
        band: { ...band, lower: band.lower.map((y) => y - extra), upper: band.upper.map((y) => y + extra) },
        errorBound: errorBound + extra,
      };
    },
  };
}
