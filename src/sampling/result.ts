import type { Method } from "./options.ts";

export const WARNING_CODES = [
  "unresolved",
  "missing-values",
  "no-variation",
  "drift",
  "tolerance-not-reached",
  "sparse-data",
] as const;

export const STOP_REASONS = ["budget", "tolerance", "resolved"] as const;

/** A result lists its nodes only up to this many. */
export const MAX_LISTED_NODES = 20_000;

export interface Warning {
  code: (typeof WARNING_CODES)[number];
  message: string;
}

/** The nodes that have a value, in rising x. `sigma` is the noise of one sample. */
export interface NodeList {
  x: number[];
  count: number[];
  mean: number[];
  sigma: number[];
}

/** An approximation, finished or not. Like `Result`, it is plain JSON with finite numbers only. */
export interface Estimate {
  coefficients: number[];
  domain: [number, number];
  degree: number;
  errorBound: number;
  confidence: number;
  samplesUsed: number;
  nodes?: NodeList;
}

export interface Result extends Estimate {
  method: Method;
  seed: number;
  stoppedBy: (typeof STOP_REASONS)[number];
  warnings: Warning[];
}
