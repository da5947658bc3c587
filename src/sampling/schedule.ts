import { clamp } from "../math/statistics/arrays.ts";
import type { Options } from "./options.ts";
import type { Round } from "./policy.ts";

type Settings = Pick<Options, "budget" | "tolerance" | "confidence" | "split" | "goal">;

/** Without a tolerance, rounds end at these shares of the budget. */
const ROUND_ENDS = [0.15, 0.45, 1];
/** A run that looks for jumps keeps some samples back, to narrow down those that show only late. */
const ROUND_ENDS_WITH_JUMPS = [0.15, 0.45, 0.85, 1];
/** With a goal, this share of the samples goes to the whole curve. They come first, since all later rounds aim by them. */
const CURVE_SHARE = { crossing: 0.15, minimum: 0.2, maximum: 0.2 };
/** A round is not worth its fit unless it multiplies the samples by this much. */
const LEAST_GROWTH = 1.4;
/** With a tolerance, a forecast is believed this many times further than the samples so far. */
const FORESIGHT = 6;
/** A round aims this much beyond the forecast, which is a little short more often than not. */
const OVERSHOOT = 1.03;
/** After a near miss a round still adds this much, since every look costs confidence. */
const LEAST_CATCH_UP = 1.15;
/** The share of the remaining risk that goes to a round that is expected to reach the tolerance, and to any other. */
const AIMED_SHARE = 0.5;
const PASSING_SHARE = 0.02;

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

  constructor(options: Settings) {
    this.options = options;
    this.mayStop = mayStopEarly(options);
    this.unspent = 1 - options.confidence;
    this.chance = this.spend(PASSING_SHARE);
  }

  /**
   * The number of samples that the next round brings the run to. `shortfallAt` is how many times the tolerance the present
   * bound is, for a given chance.
   */
  nextEnd(used: number, shortfallAt: (chance: number) => number): number {
    const { budget, split, goal } = this.options;
    if (!this.mayStop) {
      const plain = split === "auto" ? ROUND_ENDS_WITH_JUMPS : ROUND_ENDS;
      const ends = goal ? [3, 2, 1, 0].map((thirds) => CURVE_SHARE[goal.type] ** (thirds / 3)) : plain;
      return Math.round(budget * (ends.find((share) => share * budget > LEAST_GROWTH * used) ?? 1));
    }
    // Among steps an interval may have no length at all, which forecasts nothing.
    const forecast = OVERSHOOT * samplesFor(shortfallAt(AIMED_SHARE * this.unspent) || 1, used);
    // A forecast that leaps up is often a false alarm, so it is believed by halves.
    const needed = Math.min(forecast, Math.sqrt(forecast * this.lastForecast));
    this.lastForecast = forecast;
    const aimed = needed <= FORESIGHT * used;
    this.isAimed = aimed;
    const end = Math.ceil(
      aimed ? Math.max(needed, LEAST_CATCH_UP * used) : clamp(needed / 3, 2 * used, FORESIGHT * used),
    );
    this.chance = this.spend(end >= budget ? 1 : aimed ? AIMED_SHARE : PASSING_SHARE);
    return Math.min(end, budget);
  }

  /** The samples that a run with a goal owes the whole curve, by the end of a round. */
  curveSamples(end: number): number {
    const { goal, budget } = this.options;
    return Math.round((goal ? CURVE_SHARE[goal.type] : 1) * (this.mayStop ? end : budget));
  }

  /** Takes note of a round that only adds nodes. */
  pass(): void {
    this.isAimed = false;
    this.chance = this.spend(PASSING_SHARE);
  }

  private spend(share: number): number {
    // With no tolerance there is one bound that counts, the last.
    if (!this.mayStop) return this.unspent;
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
export function meetsTolerances({ fit, chance, answer }: Round, options: Pick<Options, "tolerance" | "goal">): boolean {
  return (
    mayStopEarly(options) && fit.errorBound(chance) <= (options.tolerance ?? Infinity) && (answer?.shortfall ?? 0) <= 1
  );
}

/** The samples at which a bound of noise alone, now `shortfall` times its tolerance, shrinks to it. */
export function samplesFor(shortfall: number, used: number): number {
  return used * shortfall ** 2;
}
