import { indexOf } from "../../../math/statistics/arrays.ts";
import { studentLevel } from "../../../math/statistics/tails.ts";
import { noisyStretches } from "../noise/noisy-stretches.ts";
import type { Observations } from "../regression/observations.ts";
import { HIDDEN_PEAK } from "../tuning.ts";
import type { LocalError } from "./local-errors.ts";

/**
 * Precise nodes force a smooth fit, so both it and the reference miss a narrow peak in a noisy stretch between them. These
 * are the peaks that the residuals cannot rule out, but for the given chance.
 */
export function hiddenPeaks(residuals: Observations, counts: Float64Array, dof: number, chance: number): LocalError[] {
  const noise = residuals.variance.map((variance, i) => variance * counts[i]);
  // A peak is at one place, so its height needs no allowance for the others.
  const level = studentLevel(Math.min(1, 4 * chance), dof);
  return noisyStretches(noise).flatMap(([from, to]) => {
    const [t, y, variance] = [residuals.t, residuals.y, residuals.variance].map((all) => all.subarray(from, to));
    let error = 0;
    for (let centre = t[0]; t.length > 1 && centre <= t[t.length - 1]; centre += HIDDEN_PEAK.width / 2) {
      const next = Math.max(1, indexOf(t, centre));
      // What fits between two nodes is beyond any bound.
      const width = Math.max(HIDDEN_PEAK.width, (t[next] - t[next - 1]) / 2);
      const { height, deviation } = fitPeak({ t, y, variance }, centre, width);
      const [possible, sigma] = [Math.abs(height) + level * deviation, Math.sqrt(noise[from + next])];
      if (possible > HIDDEN_PEAK.height.least * sigma)
        error = Math.max(error, Math.min(possible, HIDDEN_PEAK.height.most * sigma));
    }
    return error > 0 ? [{ kind: "misfit", from: t[0], to: t[t.length - 1], seen: 0, error }] : [];
  });
}

/** The least-squares height of a Gaussian peak. */
function fitPeak(
  { t, y, variance }: Observations,
  centre: number,
  width: number,
): { height: number; deviation: number } {
  let [information, score] = [0, 0];
  for (let i = indexOf(t, centre - 4 * width); t[i] < centre + 4 * width; i++) {
    const shape = Math.exp(-(((t[i] - centre) / width) ** 2) / 2);
    information += shape ** 2 / variance[i];
    score += (shape * y[i]) / variance[i];
  }
  return { height: score / information, deviation: information ** -0.5 };
}
