import type { Fit } from "../models/model.ts";
import type { Result } from "../results/types.ts";
import type { Plan } from "../samples/samples.ts";
import type { GoalAnswer } from "./goals/aim.ts";
import type { Options } from "./options.ts";
import type { Sampler } from "./sampler.ts";

/** The fit after a round, the chance with which what it says may fail, and its answer to the goal. */
export interface Round {
  fit: Fit;
  chance: number;
  answer?: GoalAnswer;
}

export interface LastRound extends Round {
  stoppedBy: Result["stoppedBy"];
}

/** An output's fit, and its share in the choice of the next samples. */
export interface Need<Own extends Fit = Fit> {
  fit: Own;
  share: number;
}

/** A run under way, as one of its outputs sees it. */
export interface Run {
  sampler: Sampler;
  options: Options;
  /** Tells the listener of a round, if there is one. */
  announce?(round: Round): void;
}

/** Where to sample. A policy serves one run, and knows the fits of its own model. */
export interface Policy<Own extends Fit = Fit> {
  /** The shares of the budget at which its rounds end, if they are its own. */
  roundEnds?: readonly number[];
  /** Whether its samples are so dear, and its fits so quick, that a goal is best pursued a few samples at a time. */
  aimsInSmallRounds?: boolean;
  /** Takes the samples that come before any fit. */
  presample(): Promise<void>;
  /** Takes a round of an oracle without noise. If it needs no more, it says how to end the run once no noise has shown. */
  followExact?(): Promise<(() => LastRound) | undefined>;
  /** For a policy that has the same rounds with noise and without: whether there is none. */
  hasNoNoise?(): boolean;
  /** Takes the samples that the next fit should not be without. */
  prepare?(): Promise<void>;
  /** The effort of a fit that only steers the next round. */
  steeringEffort?(isFirst: boolean): number;
  /** Samples where the fit does not yet follow f, if there is such a place. Nobody knows yet where else they are needed. */
  catchUp?(fit: Own): Promise<boolean>;
  /** About `count` samples for the whole of f, which bring it to `total`. New nodes may take more. The neediest is first. */
  next(needs: readonly Need<Own>[], count: number, total: number): Plan;
}
