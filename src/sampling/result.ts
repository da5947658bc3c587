import type { Band } from "../estimate/band.ts";
import type { NodeList } from "../estimate/nodes.ts";
import type { Warning } from "../estimate/warnings.ts";
import type { Method } from "./options.ts";

export const STOP_REASONS = ["budget", "tolerance", "resolved"] as const;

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
  /** From the adaptive method. */
  band?: Band;
}
