import { clamp, sum } from "../math/statistics/arrays.ts";
import type { Fit } from "../models/model.ts";
import { joinPlans } from "../samples/samples.ts";
import { allowForRareEvent, awaitVariation, confirmExact } from "./exact.ts";
import { type Aim, aimAt } from "./goals/aim.ts";
import { LEAST_REPEATS } from "./options.ts";
import type { LastRound, Run } from "./policy.ts";
import { meetsTolerances, Schedule } from "./schedule.ts";
import { strategyFor } from "./strategies.ts";

/**
 * The adaptive method: pre-sample, fit, sample where that helps most, and repeat until every tolerance is met or the budget
 * is spent. An oracle is followed as an exact one for as long as no two repeats differ.
 */
export async function sampleInRounds(run: Run): Promise<LastRound> {
  const { sampler, options } = run;
  const { model, policy: policyOf } = strategyFor(sampler.space);
  const policy = policyOf(run);
  await policy.presample();
  if (sampler.seemsExact) {
    for (await awaitVariation(run); sampler.seemsExact; await awaitVariation(run)) {
      const finish = await policy.followExact();
      if (finish) await confirmExact(run);
      if (finish && sampler.seemsExact) return allowForRareEvent(finish(), run);
    }
    // The noise of a node can be read only from repeats.
    await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
  }

  const { tolerance = Infinity, goal, yScale } = options;
  const schedule = new Schedule(options);
  /** The samples that went to the goal. All others count for the whole of f, inherited ones too. */
  let aimed = 0;
  for (let earlier: Fit | undefined; ; ) {
    await policy.prepare?.();
    const effort = sampler.left === 0 || schedule.isAimed ? 1 : policy.steeringEffort(!earlier);
    const fit = model.fit(sampler, { ...options, effort }, earlier);
    const field = goal && fit.field();
    const aimWith = (chance: number): Aim | undefined => goal && field && aimAt(goal, field, yScale, chance);
    const shortfall = (chance: number): number =>
      Math.max(fit.errorBound(chance) / tolerance, aimWith(chance)?.shortfall ?? 0);

    const { chance } = schedule;
    const aim = aimWith(chance);
    const round = { fit, chance, answer: aim };
    if (meetsTolerances(round, options)) return { ...round, stoppedBy: "tolerance" };
    if (sampler.left === 0) return { ...round, stoppedBy: "budget" };
    run.announce?.(round);
    earlier = fit;
    if (await policy.catchUp(fit)) {
      schedule.pass();
      continue;
    }

    const { used } = sampler;
    const end = schedule.nextEnd(used, shortfall);
    const isAiming = aim?.wantsSamples;
    const [had, most] = [used - aimed, end - aimed];
    const total = isAiming ? clamp(schedule.curveSamples(end), had, most) : most;
    const even = policy.next(fit, total - had, total);
    const rest = end - used - sum(even.count);
    await sampler.take(joinPlans(isAiming && rest > 0 ? [even, aim.plan(rest, sampler)] : [even]));
    if (sampler.used === used) throw new Error("A round took no samples, so the run would never end.");
    aimed += sampler.used - used - sum(even.count);
  }
}
