export const Y_SCALES = ["linear", "log", "logit"] as const;
export type YScale = (typeof Y_SCALES)[number];

/** A rising map from the values of f to the scale η on which a polynomial follows them, as in a generalised linear model. */
export interface Link {
  /** The open interval of values that it maps. */
  range: readonly [low: number, high: number];
  toScale(y: number): number;
  /** Finite, however large η is. */
  fromScale(eta: number): number;
  /** dy/dη. */
  slope(eta: number): number;
}

const exp = (eta: number): number => Math.min(Number.MAX_VALUE, Math.exp(eta));
const logistic = (eta: number): number => 1 / (1 + Math.exp(-eta));

export const LINKS: Record<YScale, Link> = {
  linear: { range: [-Infinity, Infinity], toScale: (y) => y, fromScale: (eta) => eta, slope: () => 1 },
  log: { range: [0, Infinity], toScale: Math.log, fromScale: exp, slope: exp },
  logit: {
    range: [0, 1],
    toScale: (y) => Math.log(y) - Math.log1p(-y),
    fromScale: logistic,
    slope: (eta) => logistic(eta) * logistic(-eta),
  },
};
