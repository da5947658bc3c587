// The empirical constants of sampling for few runs.

/** The first round has this share of the budget. Its nodes lie this share of the way from even to the Chebyshev density. */
export const PILOT = { share: 0.4, outward: 0.5 };
/** The later rounds end at these shares. */
export const ROUND_ENDS = [0.6, 0.8, 1];
/** A round's nodes are chosen among so many points, which also stand for the box when the error is averaged. */
export const CANDIDATES = { count: 600, outward: 0.15, extreme: 200 };
/** A round is shared out in at most so many portions, since each costs the square of the candidates. */
export const MOST_PORTIONS = 120;
/** A fit costs the cube of its nodes, so beyond these the samples are repeats. */
export const MOST_NODES = 400;
