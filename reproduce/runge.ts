import { evaluate, type NodeList, type RunResult } from "../src/index.ts";

/** A noise on Runge's function. Outside the stated interval σ = 1e-5. */
export interface Shape {
  preset: "runge-burst" | "runge-half" | "runge-edge" | "runge-sine";
  title: string;
  /** A factor on the number of trials: where the noise is narrow, the error varies widely between runs. */
  effort: number;
}

const BURST: Shape = { preset: "runge-burst", title: "burst: σ = 1 on [0, 0.1]", effort: 3 };
export const HALF: Shape = { preset: "runge-half", title: "half: σ = 1 on [0, 1]", effort: 1 };
export const EDGE: Shape = { preset: "runge-edge", title: "edge: σ = 10 on [0.9, 1]", effort: 3 };
const SINE: Shape = { preset: "runge-sine", title: "sine: σ = |sin 3x|", effort: 1 };
export const SHAPES = [BURST, HALF, EDGE, SINE];

export function runge(x: number): number {
  return 1 / (1 + 25 * x * x);
}

/** f - p at each x. */
export function errorsAt({ coefficients, domain }: RunResult, x: number[]): number[] {
  return evaluate({ coefficients, domain, x }).y.map((p, i) => runge(x[i]) - p);
}

/**
 * The paper's ‖rₙ‖∞, the error of the best polynomial of degree n. With u = 2x² - 1, f is 0.08/(u + a), and Chebyshev
 * found the best error of degree k for 1/(u + a) to be (a - √(a² - 1))ᵏ/(a² - 1).
 */
export function bestError(n: number): number {
  const a = 1.08;
  return (0.08 * (a - Math.sqrt(a * a - 1)) ** Math.floor(n / 2)) / (a * a - 1);
}

/** The paper's ‖σ‖₂ for HALF, on N̂ + 1 Chebyshev nodes. The quiet ones add nothing that matters. */
export function halfNoiseNorm(Nhat: number): number {
  return Math.sqrt(Math.floor(Nhat / 2) + 1);
}

export function nodesOf({ nodes }: RunResult): NodeList {
  if (!nodes) throw new Error("This run lists no nodes; set `withNodes` in its trial.");
  return nodes;
}
