import { invalidField } from "../../failure.ts";
import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { indicesWhere, pick, sum } from "../../math/statistics/arrays.ts";
import { refuseUndefinedStretch } from "../../samples/missing.ts";
import { addAnswer, emptyNodes } from "../../samples/nodes.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { Answer, Nodes } from "../../samples/samples.ts";
import type { LineOptions } from "../options.ts";

/** The paper's N̂ + 1, by default ⌊√N⌋ + 1. */
export function nodeCount({ nodes, budget }: LineOptions): number {
  return nodes ?? Math.floor(Math.sqrt(budget - 1)) + 1;
}

export function chebyshevNodes(count: number, { domain }: LineOptions): Nodes {
  const x = chebyshevPoints(count, domain);
  if (x.some((value, i) => i > 0 && value <= x[i - 1])) {
    const remedy = "Shift it towards zero, or use the adaptive method.";
    throw invalidField("/domain", `Floating point has too few numbers in it for ${count} Chebyshev nodes. ${remedy}`);
  }
  return emptyNodes(x);
}

/** Takes `counts[i]` more samples at node i. */
export async function sampleNodes(oracle: Oracle, nodes: Nodes, counts: Float64Array): Promise<Answer[]> {
  const wanted = indicesWhere(counts.length, (i) => counts[i] > 0);
  if (wanted.length === 0) return [];
  const plan = { x: pick(nodes.x, wanted), count: pick(counts, wanted) };
  const answer = { plan, moments: await oracle(plan) };
  addAnswer(nodes, answer);
  refuseUndefinedStretch(nodes);
  return [answer];
}

/** As `sampleNodes`, but a few samples go first, so that an undefined stretch is found before the rest are paid for. */
export async function pilotThenSample(oracle: Oracle, nodes: Nodes, counts: Float64Array): Promise<void> {
  const stride = Math.ceil(counts.length / Math.min(256, Math.max(8, sum(counts) / 10)));
  const pilot = counts.map((_, i) => (i % stride === 0 || i === counts.length - 1 ? 1 : 0));
  await sampleNodes(oracle, nodes, pilot);
  const rest = counts.map((count, i) => count - pilot[i]);
  await sampleNodes(oracle, nodes, rest);
}

/** Each weight's share of `total`, rounded down. Weights that are all zero count as equal. */
export function shares(weights: Float64Array, total: number): Float64Array {
  const whole = sum(weights);
  return weights.map((weight) => Math.floor(whole > 0 ? (weight / whole) * total : total / weights.length));
}
