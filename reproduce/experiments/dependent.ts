import type { NodeList } from "../../src/index.ts";
import { CHANCE, type Check, judgeBounds, lebesgue } from "../bound-checks.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { KNOWN, trialOf } from "../methods.ts";
import { HALF, halfNoiseNorm, nodesOf, runge } from "../runge.ts";
import { evenlySpaced } from "../statistics.ts";

const N = 10_000;
const NHAT = Math.sqrt(N);
const TRIALS = 1000;
/** Eight points to a gap, and none on a node, where the barycentric formula would divide by zero. */
const GRID = evenlySpaced(1e-4, Math.PI - 1e-4, 8 * NHAT).map(Math.cos);

/** The bounds that assume nothing of the dependence between x: Theorem 6, Lemma 7 on which it rests, and ours. */
export async function dependent(lab: Lab): Promise<Findings> {
  const t = Math.sqrt(Math.log((2 * NHAT) / CHANCE));
  const lemma7 = (t * halfNoiseNorm(NHAT)) / Math.sqrt(N);

  const checks = await gather([0, 1], async (correlation): Promise<Check[]> => {
    const trial = trialOf(KNOWN, { preset: HALF.preset, correlation }, N);
    const runs = await lab.runs({ ...trial, dependentNoise: true, withNodes: true }, TRIALS);
    const nodes = runs.map(nodesOf);
    const { x } = nodes[0];
    const theorem6 = interpolationError({ x, mean: x.map(runge) }) + lemma7 * lebesgue(NHAT);
    const worstMean = ({ mean }: NodeList): number => Math.max(...mean.map((y, i) => Math.abs(y - runge(x[i]))));
    const noise = correlation === 0 ? "independent" : "dependent";
    return [
      { label: `Theorem 6, ${noise}`, ratios: nodes.map((list) => interpolationError(list) / theorem6) },
      { label: `Lemma 7, ${noise}`, ratios: nodes.map((list) => worstMean(list) / lemma7) },
      { label: `errorBound, ${noise}`, ratios: runs.map((run) => (run.trueError ?? Number.NaN) / run.errorBound) },
    ];
  });
  return judgeBounds("Bounds for any dependence", checks);
}

/** max |f - p̂| for the untruncated interpolant of the means at Chebyshev nodes, by the barycentric formula. */
function interpolationError({ x, mean }: Pick<NodeList, "x" | "mean">): number {
  const errors = GRID.map((at) => {
    let weighted = 0;
    let total = 0;
    for (let i = 0; i < x.length; i++) {
      const weight = ((i % 2 ? -1 : 1) * (i === 0 || i === x.length - 1 ? 0.5 : 1)) / (at - x[i]);
      weighted += weight * mean[i];
      total += weight;
    }
    return Math.abs(weighted / total - runge(at));
  });
  return Math.max(...errors);
}
