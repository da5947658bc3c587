import { type Findings, gather, type Lab } from "../lab.ts";
import { authorsTrialOf, NOISY, PAPER_METHODS } from "../methods.ts";
import { SHAPES, type Shape } from "../runge.ts";
import { mean, median } from "../statistics.ts";

/** Median errors of Algorithms 1 to 3 at N = 1e6, from the authors' MATLAB code run in Octave 7.3. */
const AUTHORS: Record<Shape["preset"], number[]> = {
  "runge-burst": [0.00526, 0.00137, 0.00138],
  "runge-half": [0.0132, 0.00968, 0.00988],
  "runge-edge": [0.0787, 0.0377, 0.0365],
  "runge-sine": [0.011, 0.0102, 0.0101],
};

/** Our median errors beside the authors'. At a reduced scale N is smaller, so the two do not compare. */
export async function reference(lab: Lab): Promise<Findings> {
  const rows = await gather(SHAPES, ({ preset, effort }) =>
    gather(PAPER_METHODS, async (contender) => {
      const trials = effort * (contender === NOISY ? 20 : 200);
      const errors = await lab.errors(authorsTrialOf(contender, { preset }, lab.largestN), trials);
      const [ours, authors] = [median(errors), AUTHORS[preset][PAPER_METHODS.indexOf(contender)]];
      return {
        preset,
        method: contender.label,
        trials: errors.length,
        mean: mean(errors),
        median: ours,
        authors,
        "difference %": 100 * (ours / authors - 1),
      };
    }),
  );
  return { rows };
}
