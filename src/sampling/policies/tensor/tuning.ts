// The empirical constants of sampling in several variables.

// Nodes.
/** The first `nodes` for each variable take at most `share` of the budget, or `least` each if within `mostShare`. */
export const PILOT = { nodes: 50, share: 0.25, least: 16, mostShare: 0.6 };
/** Nodes grow as (d + 1)·∛N and with the fit, but keep repeats to show their noise. Beyond `most` they only slow it. */
export const NODES = { perCubeRoot: 7, perParameter: 4, leastRepeats: 4, most: 2000 };
/** A node that the others fail to predict may be on a peak, so it gets `nodes` for each variable around it. */
export const LOCAL_REFINEMENT = { nodes: 6, times: 3 };
/** The normal equations give no less than `rounding` of the range. A last fit must predict `checks` new points. */
export const EXACT = { rounding: 1e-11, checks: 8 };

// Allocation.
/** Spread by volume, in case a place only looks quiet or the terms miss something. `faceWidth` gives faces a volume. */
export const EVEN = {
  share: 0.4,
  faceWidth: 0.1,
  /** Beyond these, the volumes would scatter so widely that a few nodes took all. */
  mostVariables: 6,
};
/** The iteration for the optimal design. A power under 1 damps its oscillation. */
export const MULTIPLICATIVE = { steps: 4, power: 0.7 };
/** A fit that only steers the next round needs less search. */
export const STEERING_EFFORT = 0.2;
