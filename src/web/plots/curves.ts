import type { Evaluation } from "../../results/evaluate.ts";
import type { Truth } from "../../runs/truth.ts";
import { callForJson, Refusal } from "../api/client.ts";
import type { Approximation, Oracle } from "../api/types.ts";
import type { Values } from "./marks.ts";

const LEAST_INTERVALS = 1000;
const MOST_INTERVALS = 8000;
const INTERVALS_PER_DEGREE = 8;

/** All that is plotted against x, on one grid. */
export interface Curves {
  x: number[];
  p: number[];
  /** The bound's upper and lower edge, measured from p. */
  bound: [Values, Values];
  nodes?: { mean: Values; sigma: Values; count: Values };
  truth?: Truth;
}

export async function curvesOf(of: Approximation, oracle: Oracle | undefined, signal: AbortSignal): Promise<Curves> {
  const { coefficients, domain, errorBound, nodes, band } = of;
  const x = gridFor(of);
  const [{ y: p }, truth] = await Promise.all([
    callForJson<Evaluation>("evaluate", { body: { coefficients, domain, x }, signal }),
    oracle?.type === "synthetic" ? truthOf(oracle, x, signal) : undefined,
  ]);
  const onGrid = (at: number[], values: number[]): Values => {
    const known = new Map(at.map((point, i) => [point, values[i]]));
    return x.map((point) => known.get(point) ?? null);
  };
  return {
    x,
    p,
    bound: band
      ? [minus(onGrid(band.x, band.upper), p), minus(onGrid(band.x, band.lower), p)]
      : [x.map(() => errorBound), x.map(() => -errorBound)],
    nodes: nodes && {
      mean: onGrid(nodes.x, nodes.mean),
      sigma: onGrid(nodes.x, nodes.sigma),
      count: onGrid(nodes.x, nodes.count),
    },
    truth,
  };
}

export function minus(values: Values, p: number[]): Values {
  return values.map((value, i) => (value === null ? null : value - p[i]));
}

/** Even steps, and every x at which something else is known. */
function gridFor({ domain: [a, b], degree, nodes, band }: Approximation): number[] {
  const length = Math.min(Math.max(INTERVALS_PER_DEGREE * degree, LEAST_INTERVALS), MOST_INTERVALS);
  const even = Array.from({ length }, (_, i) => a + (b - a) * (i / length));
  return [...new Set([...even, b, ...(nodes?.x ?? []), ...(band?.x ?? [])])].sort((left, right) => left - right);
}

/** A formula may be out of its range between the nodes, where no run noticed. The plots then do without it. */
async function truthOf(oracle: Oracle, x: number[], signal: AbortSignal): Promise<Truth | undefined> {
  return callForJson<Truth>("truth", { body: { oracle, x }, signal }).catch((error) => {
    if (error instanceof Refusal && error.problem.code === "invalid-request") return undefined;
    throw error;
  });
}
