import type { Method } from "../src/index.ts";
import type { Trial } from "./trial.ts";

export interface Series {
  label: string;
  colour: string;
}

interface Contender extends Series {
  method: Method;
}

/** The paper's red, blue and green, in shades that colour-blind readers can tell apart. */
export const NOISY: Contender = { method: "noisy-chebtrunc", label: "Algorithm 1", colour: "#d55e00" };
export const KNOWN: Contender = { method: "known-sigma", label: "Algorithm 2", colour: "#0072b2" };
export const HETERO: Contender = { method: "hetero-chebtrunc", label: "Algorithm 3", colour: "#009e73" };
export const EQUAL: Contender = { method: "equal-repeats", label: "Equal repeats", colour: "#e69f00" };
export const ADAPTIVE: Contender = { method: "adaptive", label: "Adaptive", colour: "#3b1a66" };

export const PAPER_METHODS = [NOISY, KNOWN, HETERO];
export const ALL_METHODS = [...PAPER_METHODS, ADAPTIVE];

type Synthetic = Omit<Extract<Trial["oracle"], { type: "synthetic" }>, "type">;

/** A run of the paper's N + 1 samples. */
export function trialOf({ method }: Contender, oracle: Synthetic, N: number): Trial {
  return { oracle: { type: "synthetic", ...oracle }, method, budget: N + 1 };
}

/** As `trialOf`, but Algorithm 2 has the 3√N nodes that the authors' code gives it. */
export function authorsTrialOf(contender: Contender, oracle: Synthetic, N: number): Trial {
  const trial = trialOf(contender, oracle, N);
  return contender === KNOWN ? { ...trial, nodes: 3 * Math.floor(Math.sqrt(N)) } : trial;
}
