import type { Fit } from "../models/model.ts";
import { SMALL_ROUNDS } from "./goals/tuning.ts";
import type { Round } from "./policy.ts";
import type { Pursuit } from "./pursuit.ts";
import { fitTrack, type Track } from "./track.ts";

/**
 * Aims at a goal in many small rounds, until the run has `end` samples. Each is planned from the samples alone, with no start
 * from an earlier fit. So a round that a journal has is simply recalled, and a round's cost does not grow with those before it.
 */
export async function aimInSmallRounds(
  tracks: readonly Track[],
  pursuit: Pursuit,
  end: number,
  announce?: (rounds: Round[]) => void,
): Promise<void> {
  const { sampler, options, policy } = tracks[pursuit.lead];
  let announced = 0;
  while (sampler.left > 0 && sampler.used < end) {
    // An estimate costs several rounds, so a listener gets one each time that the samples have doubled.
    const isDue =
      (sampler.used >= 2 * announced && (options.hasTimeToEstimate?.() ?? true)) || sampler.roundsLeft < Infinity;
    if (isDue) announced = sampler.used;
    if (sampler.recall()) continue;
    const { used, left, roundsLeft } = sampler;
    const usual = options.roundSize ?? Math.max(SMALL_ROUNDS.least, Math.round(SMALL_ROUNDS.share * used));
    const size = Math.min(left, end - used, Math.max(usual, Math.ceil(left / roundsLeft)));
    const fits: Fit[] = [];
    const fitOf = (k: number): Fit => {
      fits[k] ??= fitTrack(tracks[k], false);
      return fits[k];
    };
    if (announce && isDue) {
      const [all, chance] = [tracks.map((_, k) => fitOf(k)), 1 - options.confidence];
      const answer = pursuit.aimBy(all)(chance);
      announce(all.map((fit, k) => ({ fit, chance, answer: k === pursuit.lead ? answer : undefined })));
    }
    const aimed = pursuit.plan(fitOf, size);
    // With nothing to aim at, the samples go to the whole of f, where something may yet show.
    await sampler.takeInOrder(
      aimed.x.length > 0 ? aimed : policy.next([{ fit: fitOf(pursuit.lead), share: 1 }], size, used + size),
    );
    if (sampler.used === used) return;
  }
}
