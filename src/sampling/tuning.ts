// The empirical constants of the rounds, whatever the model.

// With a fixed budget, as shares of it.
/** Spent evenly before the first fit, to estimate the noise. */
export const PRESAMPLE_SHARE = 0.02;
/** A run that looks for jumps has a late round, to locate those that show only late. */
export const ROUND_ENDS = { plain: [0.15, 0.45, 1], withJumps: [0.15, 0.45, 0.85, 1] };
/** With a goal, this much goes first to the whole of f, since all later rounds aim by that fit. */
export const GLOBAL_SHARE = { crossing: 0.15, minimum: 0.2, maximum: 0.2 };
/** A round is not worth its fit unless it multiplies the samples by this much. */
export const LEAST_GROWTH = 1.4;

// With a tolerance.
/**
 * The 1/√N forecast is trusted up to `horizon` times the samples so far, and is usually short by `overshoot`. Each look
 * costs confidence, hence `leastGrowth`. A budget advised in a warning has `adviceMargin`, as a finer fit needs more
 * terms.
 */
export const FORECAST = { horizon: 6, overshoot: 1.03, leastGrowth: 1.15, adviceMargin: 2 };
/** Alpha spending: the share of the remaining risk for a round that is expected to be the last, and for any other. */
export const RISK_SHARE = { last: 0.5, other: 0.02 };

// Before an oracle is called exact.
/**
 * `samples` equal repeats miss an event of chance 0.2% in one run of fifty. A constant 0 or 1 is likelier a rare event,
 * and gets `share` of the budget. They come in `calls`, so that the first to show noise saves the rest.
 */
export const CONFIRMATION = { samples: 2000, share: 0.05, calls: 4 };

// The choice of a model.
/** Up to so many samples, the process model does better than those that need repeats. It costs the cube of its nodes. */
export const FEW_RUNS = { line: 70, least: 500, perVariable: 100, mostNodes: 600 };
/** A rival must predict better by so many standard errors. Beyond `mostVariables` it is not worth its time. */
export const RIVALS = { deviations: 1, ruledOut: 2.5, mostVariables: 6 };
