import { joinPlans, type Plan } from "../samples/samples.ts";
import { clamp, sum } from "../math/statistics/arrays.ts";
import { type Aim, aimAt, type GoalAnswer, type SearchInput } from "./goals/aim.ts";
import type { Options } from "./options.ts";
import type { Sampling } from "./sampler.ts";
import { meetsTolerances, Schedule } from "./schedule.ts";

/** The fit after a round, the chance with which what it says may fail, and its answer to the goal. */
export interface Round<Fitted> {
  fitted: Fitted;
  chance: number;
  answer?: GoalAnswer;
}

/** What the rounds need of a curve or a surface. */
export interface Learner<Fitted> {
  sampler: Sampling;
  /** A fit that only steers the next round may take less effort than one that `mayBeLast`. */
  fit(mayBeLast: () => boolean, earlier: Fitted | undefined): Promise<Fitted>;
  errorBound(fitted: Fitted, chance: number): number;
  searchInput(fitted: Fitted): SearchInput;
  /** Samples where the fit does not yet follow f, if there is such a place. Nobody knows yet where else they are needed. */
  catchUp?(fitted: Fitted): Promise<boolean>;
  /** About `count` samples for the whole curve, which bring it to `total`. New nodes may take more. */
  plan(fitted: Fitted, count: number, total: number): Plan;
  announce(round: Round<Fitted>): void;
}

type Settings = Pick<Options, "budget" | "tolerance" | "confidence" | "split" | "goal" | "yScale">;

/** Samples a noisy oracle in rounds, until every tolerance is met or the budget is spent. */
export async function averageNoise<Fitted>(
  learner: Learner<Fitted>,
  options: Settings,
): Promise<{ round: Round<Fitted>; stoppedBy: "tolerance" | "budget" }> {
  const { sampler } = learner;
  const { tolerance = Infinity, goal, yScale } = options;
  const schedule = new Schedule(options);
  /** The samples that went to the goal. All others count for the curve, inherited ones too. */
  let aimed = 0;
  for (let earlier: Fitted | undefined; ; ) {
    const fitted = await learner.fit(() => sampler.left === 0 || schedule.isAimed, earlier);
    const input = goal && learner.searchInput(fitted);
    const aimWith = (chance: number): Aim | undefined => goal && input && aimAt(goal, input, yScale, chance);
    const shortfall = (chance: number): number =>
      Math.max(learner.errorBound(fitted, chance) / tolerance, aimWith(chance)?.shortfall ?? 0);

    const { chance } = schedule;
    const aim = aimWith(chance);
    const round = { fitted, chance, answer: aim };
    if (schedule.mayStop && meetsTolerances(learner.errorBound(fitted, chance), aim, options))
      return { round, stoppedBy: "tolerance" };
    if (sampler.left === 0) return { round, stoppedBy: "budget" };
    learner.announce(round);
    earlier = fitted;
    if (await learner.catchUp?.(fitted)) {
      schedule.pass();
      continue;
    }

    const { used } = sampler;
    const end = schedule.nextEnd(used, shortfall);
    const isAiming = aim?.wantsSamples;
    const [had, most] = [used - aimed, end - aimed];
    const total = isAiming ? clamp(schedule.curveSamples(end), had, most) : most;
    const even = learner.plan(fitted, total - had, total);
    const rest = end - used - sum(even.count);
    const plans = isAiming && rest > 0 ? [even, aim.plan(rest, sampler)] : [even];
    await sampler.take(joinPlans(plans));
    if (sampler.used === used) throw new Error("A round took no samples, so the run would never end.");
    aimed += sampler.used - used - sum(even.count);
  }
}
