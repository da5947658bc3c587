import { clamp, sum } from "../math/statistics/arrays.ts";
import type { Fit } from "../models/model.ts";
import { withoutNoise } from "../samples/nodes.ts";
import { joinPlans } from "../samples/samples.ts";
import { bestFit } from "./best-fit.ts";
import { allowForRareEvent, awaitVariation, confirmExact } from "./exact.ts";
import { type Aim, aimAt } from "./goals/aim.ts";
import { LEAST_REPEATS } from "./options.ts";
import type { LastRound, Run } from "./policy.ts";
import { meetsTolerances, Schedule } from "./schedule.ts";
import { strategiesFor } from "./strategies.ts";

/**
 * The adaptive method: pre-sample, fit, sample where that helps most, and repeat until every tolerance is met or the budget
 * is spent. An oracle is followed as an exact one for as long as no two repeats differ.
 */
export async function sampleInRounds(run: Run): Promise<LastRound> {
  const { sampler, options } = run;
  const task = { ...options, samples: sampler };
  const [expected] = strategiesFor(task);
  let policy = expected.policy(run);
  await policy.presample();
  // The first samples may call for another model.
  const [strategy, ...rivals] = strategiesFor(task);
  const { model } = strategy;
  if (strategy !== expected) {
    policy = strategy.policy(run);
    await policy.presample();
  }
  if (policy.followExact && sampler.seemsExact) {
    for (await awaitVariation(run); sampler.seemsExact; await awaitVariation(run)) {
      const finish = await policy.followExact();
      if (finish) await confirmExact(run);
      if (finish && sampler.seemsExact) return allowForRareEvent(finish(), run);
    }
    // The noise of a node can be read only from repeats.
    await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
  }

  const { tolerance = Infinity, goal, yScale } = options;
  const schedule = new Schedule(options, policy.roundEnds);
  /** The samples that went to the goal. All others count for the whole of f, inherited ones too. */
  let aimed = 0;
  for (let earlier: Fit | undefined; ; ) {
    await policy.prepare?.();
    const effort = sampler.left === 0 || schedule.isAimed ? 1 : (policy.steeringEffort?.(!earlier) ?? 1);
    const samples = policy.hasNoNoise?.() ? withoutNoise(sampler) : sampler;
    const own = model.fit(samples, { ...options, effort }, earlier);
    const fit = sampler.left === 0 ? bestFit(own, rivals, samples, { ...options, effort }) : own;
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
    if (await policy.catchUp?.(fit)) {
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
    // Every point that the steps allow has been asked, and has no noise to average.
    if (sampler.used === used) return { ...round, stoppedBy: "resolved" };
    aimed += sampler.used - used - sum(even.count);
  }
}
