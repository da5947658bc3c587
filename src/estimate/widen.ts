import type { Estimation } from "./estimation.ts";

/** The same curve, with its bound and band wider by an error that its fit cannot see. */
export function widen(estimation: Estimation, extraAt: (chance: number) => number): Estimation {
  return {
    ...estimation,
    errorBound: (chance) => estimation.errorBound(chance) + extraAt(chance),
    band(chance) {
      const { band, errorBound } = estimation.band(chance);
      const extra = extraAt(chance);
      return {
        band: { ...band, lower: band.lower.map((y) => y - extra), upper: band.upper.map((y) => y + extra) },
        errorBound: errorBound + extra,
      };
    },
  };
}
