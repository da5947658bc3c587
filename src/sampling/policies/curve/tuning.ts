// The empirical constants of sampling in one variable.

// Nodes.
/**
 * The first grid is enough to find noise and undefined intervals, and to resolve most exact f. It takes `share` of the
 * budget, or `least` samples if those are within `mostShare`. Failed nodes get `retries` if under two have values.
 */
export const PILOT = { intervals: 64, share: 0.3, least: 34, mostShare: 0.7, intervalsOfNewPiece: 16, retries: 4 };
/** About `perRoot`·√N intervals. More than `most` would only find a narrower spike, and slow every fit. */
export const BASE_GRID = { perRoot: 1.3, samplesPerNode: 8, least: 4, most: 256 };
/** Gaps are halved to oversample the reference fit, and (in t) so that no narrow peak hides between noisy nodes. */
export const REFINEMENT = { nodesPerTerm: 1.5, widestNoisyGap: 0.03 };

// Allocation.
/**
 * Spread over all nodes alike, in case one only looks quiet. Without it the gain on rare events fell from 1.40 to 1.18.
 */
export const EVEN_SHARE = 0.12;
/** Noisy intervals keep this share of their mean resolution, so that a feature in one does not starve another. */
export const LEAST_RESOLUTION = 0.8;
/** The minimax design has atoms at the ends, which get `boost` more over `width` radians of the last term. */
export const END_MASS = { boost: 5, width: 0.5 };
/** A fit that only steers the next round needs less search. The first has no earlier fit to start from. */
export const STEERING_EFFORT = { first: 0.35, later: 0.15 };

// Jumps and kinks.
/** In noise, a probe sets a jump's two levels `separation` standard errors apart. `share` and `plans` cap the cost. */
export const BISECTION = { separation: 4.5, share: 1 / 3, plans: 24 };
/** In three halvings a fourth difference falls 16³ times if f is smooth, and at most 4³ times if f, f′ or f″ jumps. */
export const SMOOTH_FALL = { zooms: 3, factor: 8 ** 3 };
/**
 * Without noise, a gap is searched if its slope differs from its neighbours' by `slopeRatio` times their own difference. A
 * rise of `overMedian` times the median is a jump. Two cells with the share `concentrated` of the rise skip a zoom. Edges
 * within `apart` times their intervals are one.
 */
export const JUMP_TEST = { slopeRatio: 16, overMedian: 100, concentrated: 0.99, apart: 16 };
/** The samples that a search for an edge leaves for the pieces on both sides. */
export const RESERVE = 40;
/** With more exact values than this, no regression comes nearer than the plain series does. */
export const MOST_NODES_FOR_MODELS = 600;
