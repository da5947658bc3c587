import { clamp } from "../math/statistics/arrays.ts";
import type { Options } from "./options.ts";
import type { Round } from "./policy.ts";
import { FORECAST, GLOBAL_SHARE, LEAST_GROWTH, RISK_SHARE, ROUND_ENDS } from "./tuning.ts";

type Settings = Pick<Options, "budget" | "tolerance" | "confidence" | "split" | "goal">;

/**
 * Decides how large each round is, and with what chance its bound may fail. A run that may stop after any round keeps
 * its confidence if those chances add up to no more than 1 - confidence, each fixed before the round is sampled.
 */
export class Schedule {
  /** The chance for the bound of the round now under way. */
  chance: number;
  /** Whether that round is expected to reach the tolerance. */
  isAimed = false;
  /** Whether a tolerance may end the run before its budget does. */
  private readonly mayStop: boolean;
  private unspent: number;
  private lastForecast = Number.POSITIVE_INFINITY;
  private readonly options: Settings;

  private readonly ownEnds: readonly number[] | undefined;

  constructor(options: Settings, ownEnds?: readonly number[]) {
    this.ownEnds = ownEnds;
    this.options = options;
    this.mayStop = mayStopEarly(options);
    this.unspent = 1 - options.confidence;
    this.chance = this.spend(RISK_SHARE.other);
  }

  /** Whether all the risk that was left has gone to the bound at the budget's end. No earlier one may then stop the run. */
  get isInLastRound(): boolean {
    return this.unspent === 0;
  }

  /**
   * The number of samples that the next round brings the run to. `shortfallAt` is how many times the tolerance the present
   * bound is, for a given chance.
   */
  nextEnd(used: number, shortfallAt: (chance: number) => number): number {
    const { budget, split, goal } = this.options;
    if (!this.mayStop) {
      if (this.ownEnds && !goal)
        return Math.round(budget * (this.ownEnds.find((share) => share * budget > used + 1) ?? 1));
      const plain = split === "auto" ? ROUND_ENDS.withJumps : ROUND_ENDS.plain;
      const ends = goal ? [3, 2, 1, 0].map((thirds) => GLOBAL_SHARE[goal.type] ** (thirds / 3)) : plain;
      return Math.round(budget * (ends.find((share) => share * budget > LEAST_GROWTH * used) ?? 1));
    }
    // With a `step` an interval may have length 0, which gives no forecast.
    const forecast = FORECAST.overshoot * samplesFor(shortfallAt(RISK_SHARE.last * this.unspent) || 1, used);
    // A forecast that leaps up is often a false alarm, so it is damped by a geometric mean with the last.
    const needed = Math.min(forecast, Math.sqrt(forecast * this.lastForecast));
    this.lastForecast = forecast;
    const aimed = needed <= FORECAST.horizon * used;
    this.isAimed = aimed;
    const end = Math.ceil(
      aimed ? Math.max(needed, FORECAST.leastGrowth * used) : clamp(needed / 3, 2 * used, FORECAST.horizon * used),
    );
    this.chance = this.spend(end >= budget ? 1 : aimed ? RISK_SHARE.last : RISK_SHARE.other);
    return Math.min(end, budget);
  }

  /** How many of the first `end` samples of a run with a goal go to the whole of f. */
  curveSamples(end: number): number {
    const { goal, budget } = this.options;
    return Math.round((goal ? GLOBAL_SHARE[goal.type] : 1) * (this.mayStop ? end : budget));
  }

  /** Takes note of a round that only adds nodes. */
  pass(): void {
    this.isAimed = false;
    this.chance = this.spend(RISK_SHARE.other);
  }

  private spend(share: number): number {
    // With no tolerance there is one bound that counts, the last.
    if (!this.mayStop) return this.unspent;
    if (this.isInLastRound) return this.chance;
    const chance = share * this.unspent;
    this.unspent -= chance;
    return chance;
  }
}

/** With a tolerance the budget is only a ceiling, and no guide to how many samples there will be. */
export function mayStopEarly({ tolerance, goal }: Pick<Options, "tolerance" | "goal">): boolean {
  return tolerance !== undefined || goal?.tolerance !== undefined;
}

/** Whether the run has a tolerance, and meets all that it has. */
export function meetsTolerances(
  rounds: readonly Round[],
  runs: readonly { options: Pick<Options, "tolerance" | "goal"> }[],
): boolean {
  return (
    runs.some(({ options }) => mayStopEarly(options)) &&
    rounds.every(
      ({ fit, chance, answer }, k) =>
        fit.errorBound(chance) <= (runs[k].options.tolerance ?? Infinity) && (answer?.shortfall ?? 0) <= 1,
    )
  );
}

/** The samples at which a bound of noise alone, now `shortfall` times its tolerance, shrinks to it. */
export function samplesFor(shortfall: number, used: number): number {
  return used * shortfall ** 2;
}
