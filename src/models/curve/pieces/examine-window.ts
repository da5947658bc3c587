import { indicesWhere, pick } from "../../../math/statistics/arrays.ts";
import type { Observations } from "../regression/observations.ts";
import { BREAKS } from "../tuning.ts";
import { BROKEN_TERMS, BrokenFits, LEAST_SIDE } from "./broken-fit.ts";

/** A step that a window of observations may have. */
export interface StepCandidate {
  /** Twice the log of the odds against both a smooth curve and a kink. */
  evidence: number;
  size: number;
  /** The observations that it was judged by, as indices into the window. */
  members: number[];
  /** The likeliest gap, which lies before this member. */
  gap: number;
  /** For each member, the chance that the step lies before it. */
  chances: Float64Array;
}

/**
 * The step in a window, if it has more than the `least` evidence and the nodes beside it show no steep slope. One node
 * may lie between the levels, as sign(0) does.
 */
export function examineWindow(window: Observations, least = -Infinity): StepCandidate | undefined {
  let fits = new BrokenFits(window);
  const side = leaningSide(fits);
  const between = side === 0 ? undefined : side < 0 ? fits.bestGap - 1 : fits.bestGap;
  const members = (): number[] => indicesWhere(window.t.length, (i) => i !== between);
  let { t } = window;
  if (between !== undefined) {
    const kept = members();
    t = pick(t, kept);
    fits = new BrokenFits({ t, y: pick(window.y, kept), variance: pick(window.variance, kept) });
    if (fits.bestGap !== between || leaningSide(fits) !== 0) return undefined;
  }
  const evidence = evidenceOf(fits);
  if (!(evidence > least)) return undefined;
  return { evidence, size: fits.size, members: members(), gap: fits.bestGap, chances: chancesOf(fits, t) };
}

/** The side of the best break whose nearest observations lean further towards the other, or 0 if neither does. */
function leaningSide(fits: BrokenFits): -1 | 0 | 1 {
  const { size } = fits;
  if (size === 0) return 0;
  const beside = fits.residualsBeside();
  let [worst, most]: [-1 | 0 | 1, number] = [0, BREAKS.leaning.share];
  for (const side of [-1, 1] as const) {
    const length = side < 0 ? fits.bestGap : fits.misfits.length - fits.bestGap;
    for (let count = 1; count <= length / 2; count *= 2) {
      const { mean, variance } = beside(side, count);
      const share = (-side * mean) / size;
      if (share > most && mean * mean > BREAKS.leaning.deviations ** 2 * variance) [worst, most] = [side, share];
    }
  }
  return worst;
}

function evidenceOf({ misfits, bestGap, continuousMisfit }: BrokenFits): number {
  const dof = misfits.length - BROKEN_TERMS;
  const isPoor = misfits[bestGap] > dof + BREAKS.poorFit.deviations * Math.sqrt(2 * dof);
  if (isPoor && continuousMisfit < BREAKS.poorFit.ratio * misfits[bestGap]) return 0;
  return deviance(continuousMisfit, dof) - deviance(misfits[bestGap], dof);
}

function chancesOf({ misfits, bestGap }: BrokenFits, t: Float64Array): Float64Array {
  const dof = t.length - BROKEN_TERMS;
  const least = deviance(misfits[bestGap], dof);
  const chances = new Float64Array(t.length);
  for (let gap = LEAST_SIDE; gap < t.length; gap++)
    chances[gap] = chances[gap - 1] + (t[gap] - t[gap - 1]) * Math.exp((least - deviance(misfits[gap], dof)) / 2);
  return chances.map((chance) => chance / chances[t.length - 1]);
}

/** Where even the break leaves more than noise, the scale of the residuals is estimated too. */
function deviance(misfit: number, dof: number): number {
  return misfit < dof ? misfit : dof * (1 + Math.log(misfit / dof));
}
