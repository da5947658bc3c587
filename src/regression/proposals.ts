import { spectrumReaching } from "./coordinates.ts";
import { type Evidence, MAX_BUMPS } from "./evidence.ts";
import { type Bump, type Model, reach } from "./model.ts";
import { angleOf, type Observations, residualsOf, withEvenTrust } from "./observations.ts";
import type { Focus } from "./warp.ts";

const MAX_FOCI = 4;

/** Models with one feature more than `model`: a list with a new focus, and a list with a new bump. */
export function withOneMoreFeature(model: Model, evidence: Evidence): Model[][] {
  const { data } = evidence;
  // A feature shows in the residuals if the fit missed it, and in those of a stiffer fit if the fit bent to take it.
  const missed = strongestBump(residualsOf(data, evidence.posteriorMean(model)(data.t)));
  const stiffer = evidence.posteriorMean(withReachTimes(0.4, model, evidence));
  const absorbed = strongestBump(withEvenTrust(residualsOf(data, stiffer(data.t))));

  const foci = [
    focusOn(missed),
    focusOn(absorbed),
    ...[0, Math.PI].map((angle) => ({ angle, depth: 0.2, strength: 1 })),
  ];
  const focused = foci.map((focus) => ({ ...model, warp: { ...model.warp, foci: [...model.warp.foci, focus] } }));
  const bumped = (bump: Bump): Model => ({ ...model, bumps: [...model.bumps, bump] });
  const stiffened = (models: Model[], factors: number[]): Model[] =>
    models.flatMap((each) => factors.map((factor) => withReachTimes(factor, each, evidence)));
  return [
    model.warp.foci.length < MAX_FOCI ? stiffened(focused, [0.5, 0.9]) : [],
    model.bumps.length < MAX_BUMPS ? [bumped(missed), ...stiffened([bumped(absorbed)], [0.15, 0.3, 0.6, 1])] : [],
  ];
}

/** Models with one feature fewer. */
export function withOneFeatureLess(model: Model, evidence: Evidence): Model[] {
  const { warp, bumps } = model;
  return [
    ...warp.foci.map((_, k) => ({ ...model, warp: { ...warp, foci: warp.foci.toSpliced(k, 1) } })),
    ...bumps.map((_, k) => ({ ...model, bumps: bumps.toSpliced(k, 1) })),
  ].flatMap((each) => [0.5, 1, 1.8].map((factor) => withReachTimes(factor, each, evidence)));
}

/** The focus that gives a warp the resolution to follow this bump. */
export function focusOn({ centre, width }: Bump, strength = 1): Focus {
  const angle = angleOf(centre);
  return { angle, depth: Math.min(1, (1.5 * width) / Math.max(Math.sin(angle), Math.sqrt(width))), strength };
}

function withReachTimes(factor: number, model: Model, { information }: Evidence): Model {
  const { level, sharpness } = model.spectrum;
  const degree = factor * reach(model.spectrum, information);
  return { ...model, spectrum: spectrumReaching(degree, level, sharpness, information) };
}

/** The bump that explains most of the residuals, among those of all widths from two nodes up. */
function strongestBump({ t, y, variance }: Observations): Bump {
  const last = t.length - 1;
  let best = { centre: 0, width: 0.3, level: -10 };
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
      best = { centre: t[i], width, level: Math.log(2 * (along / norm) ** 2) };
    }
  }
  return best;
}
