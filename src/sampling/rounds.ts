import { clamp, sum } from "../math/statistics/arrays.ts";
import type { Fit } from "../models/model.ts";
import { joinPlans } from "../samples/samples.ts";
import { followExact } from "./exact.ts";
import type { Aim } from "./goals/aim.ts";
import type { LastRound, Round, Run } from "./policy.ts";
import { Pursuit } from "./pursuit.ts";
import { mayStopEarly, meetsTolerances, Schedule } from "./schedule.ts";
import { aimInSmallRounds } from "./small-rounds.ts";
import { beginTrack, fitTrack, needsOf, type Track } from "./track.ts";

/**
 * The adaptive method: pre-sample, fit, sample where that helps most, and repeat until every tolerance is met or the budget
 * is spent. An oracle is followed as an exact one for as long as no two repeats differ. There is a run for each output, and
 * they share every sample.
 */
export async function sampleInRounds(runs: readonly Run[], announce?: (rounds: Round[]) => void): Promise<LastRound[]> {
  const tracks: Track[] = [];
  for (const run of runs) tracks.push(await beginTrack(run));
  const pursuit = Pursuit.of(tracks);
  const exact = await followExact(tracks);
  if (!exact) return followNoisy(tracks, pursuit, announce);
  if (!pursuit?.isLimited) return exact;
  const fits = exact.map(({ fit }) => fit);
  return exact.with(pursuit.lead, { ...exact[pursuit.lead], answer: pursuit.aimBy(fits, true)(exact[0].chance) });
}

async function followNoisy(
  tracks: readonly Track[],
  pursuit: Pursuit | undefined,
  announce?: (rounds: Round[]) => void,
): Promise<LastRound[]> {
  const lead = pursuit?.lead ?? 0;
  const { sampler, options, policy } = tracks[lead];
  const schedule = new Schedule(options, policy.roundEnds);
  /** The samples that went to the goal. All others count for the whole of f, inherited ones too. */
  let aimed = 0;
  /** Where the schedule's round ends. `roundSize` may cut it into parts, after which the run does not ask whether to stop. */
  let [end, isPart] = [0, false];
  const small = policy.aimsInSmallRounds && options.tolerance === undefined ? pursuit : undefined;
  for (let earlier: Fit[] = []; ; ) {
    if (small && !mayStopEarly(options)) await aimInSmallRounds(tracks, small, options.budget, announce);
    for (const track of tracks) await track.policy.prepare?.();
    const fits = tracks.map((track, k) => fitTrack(track, schedule.isAimed, earlier[k]));
    const answerAt = pursuit?.aimBy(fits);
    const aimWith = (chance: number): Aim | undefined => answerAt?.(chance);
    const shortfall = (chance: number): number =>
      Math.max(
        ...fits.map((fit, k) => fit.errorBound(chance) / (tracks[k].options.tolerance ?? Infinity)),
        aimWith(chance)?.shortfall ?? 0,
      );

    const { chance } = schedule;
    const aim = aimWith(chance);
    const rounds = fits.map((fit, k): Round => ({ fit, chance, answer: k === lead ? aim : undefined }));
    const ended = (stoppedBy: LastRound["stoppedBy"]): LastRound[] => rounds.map((round) => ({ ...round, stoppedBy }));
    const mayStop = sampler.left === 0 || !(isPart || schedule.isInLastRound);
    if (mayStop && meetsTolerances(rounds, tracks)) return ended("tolerance");
    if (sampler.left === 0) return ended("budget");
    announce?.(rounds);
    earlier = fits;
    if (await catchUp(tracks, fits)) {
      schedule.pass();
      isPart = false;
      continue;
    }

    const { used } = sampler;
    if (!isPart) end = schedule.nextEnd(used, shortfall);
    const isAiming = aim?.wantsSamples;
    isPart = false;
    if (small && isAiming) await aimInSmallRounds(tracks, small, end);
    if (sampler.used > used) continue;
    const [had, most] = [used - aimed, end - aimed];
    const total = isAiming ? clamp(schedule.curveSamples(end), had, most) : most;
    const planner = needsOf(tracks, fits, chance);
    const even = planner.policy.next(planner.needs, total - had, total);
    const wanted = end - used - sum(even.count);
    const rest = Math.min(wanted, options.roundSize ?? Infinity);
    isPart = Boolean(isAiming) && rest < wanted;
    await sampler.take(joinPlans(isAiming && rest > 0 ? [even, aim.plan(rest, sampler)] : [even]));
    // Every point that the steps allow has been asked, and has no noise to average.
    if (sampler.used === used) return ended("resolved");
    aimed += sampler.used - used - sum(even.count);
  }
}

/** One output at a time, since its samples outdate the fits of the others. */
async function catchUp(tracks: readonly Track[], fits: readonly Fit[]): Promise<boolean> {
  for (const [k, { policy }] of tracks.entries()) if (await policy.catchUp?.(fits[k])) return true;
  return false;
}
