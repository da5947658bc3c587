import type { Feature } from "../regression/features.ts";
import type { Observations } from "../regression/observations.ts";

/** The bump that explains most of the residuals, among those of all widths from two nodes up. */
export function strongestBump({ t, y, variance }: Observations): Feature {
  const last = t.length - 1;
  let best: Feature = { kind: "bump", centre: 0, width: 0.3, level: -10 };
  let bestGain = 0;
  for (let span = 1; span <= Math.max(1, last / 8); span = Math.ceil(1.6 * span)) {
    for (let i = 0; i <= last; i += Math.ceil(span / 2)) {
      const width = (t[Math.min(last, i + span)] - t[Math.max(0, i - span)]) / 2.5;
      let along = 0;
      let norm = 0;
      for (let j = Math.max(0, i - 3 * span); j <= Math.min(last, i + 3 * span); j++) {
        // Close to exp(-z²/2), and far cheaper.
        const base = Math.max(0, 1 - ((t[j] - t[i]) / width) ** 2 / 9);
        const shape = base * base * base * base;
        along += (shape * y[j]) / variance[j];
        norm += (shape * shape) / variance[j];
      }
      if ((along * along) / norm <= bestGain) continue;
      bestGain = (along * along) / norm;
      best = { kind: "bump", centre: t[i], width, level: Math.log(2 * (along / norm) ** 2) };
    }
  }
  return best;
}
