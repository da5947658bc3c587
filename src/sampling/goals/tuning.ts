// The empirical constants of the search for a crossing or an extremum.

// The confidence set.
/** The effective number of tests is estimated from this many candidates, at a quadratic cost. */
export const COUNTED_TESTS = 48;
/** A candidate is compared with lower ones up to this multiple of the nearest one's distance, which saves most pairs. */
export const COMPARISON_RADIUS = 2;
/**
 * An interval without a sign change counts as a tangency if its effective samples are at least `samples` of the most, and
 * its test statistic at most `statistic` of the critical value. Any other is only not ruled out.
 */
export const TOUCH = { samples: 0.25, statistic: 0.75 };
/** A smooth fit rounds off a sharp minimum, so the margin below it is this many times that above. */
export const SHARP_TIP = 1.75;
/** An answer's error is at most this many times that at the point whose value is most surely low. */
export const MOST_DOUBT = 2;

// Its extent.
/** In one variable, gaps are split to this share of their interval: finest at its ends, which the user sees. */
export const SUBDIVISION = { end: 1 / 50, inside: 1 / 12, endParts: 4, passes: 30 };
/** In several variables, local searches start from this many points, so that rival minima are found. */
export const DESCENTS = 12;
/** They end within this share of the distance by which the fit's error moves a minimum. */
export const DESCENT_PRECISION = 0.01;
/**
 * The likeliest `regions` are grown with `offspring` for each variable. Points fall short of the edge, hence `padding`.
 */
export const EVOLUTION = { regions: 8, generations: 6, offspring: 24, padding: 0.1 };

// The next samples.
/** Posterior draws of the minimum, for the expected regret and for the selection bias of its value. */
export const DRAWS = 96;
/** Relative to locating the minimum: the weight of its value, and the most for rival minima, whose ties never resolve. */
export const WORTH = { value: 0.08, rivals: 0.4 };
/** A round is placed in `portions`, for at most so many `contrasts`. Its cost is their product. */
export const GREEDY_DESIGN = { portions: 32, contrasts: 400 };

// Small rounds, for few samples.
/** A round has at least `least` samples, and `share` of those so far if that is more. The first has `pilot` of the budget. */
export const SMALL_ROUNDS = { least: 4, share: 0.07, pilot: 0.25 };
export const KNOWLEDGE = {
  /**
   * For each variable, counted as two at least and six at most: so many candidates all over the space, and so many `near` the
   * best points, up to `reach` away in the cube. So many `answers` among them may become the answer.
   */
  spread: 20,
  near: 12,
  answers: 18,
  reach: 0.6,
  /** The search for those best points. Its `brood` is for each variable too. */
  parents: 10,
  generations: 4,
  brood: 8,
  /** Of a sample's outcome. They are stretched by `boldness`, since more samples will follow it. */
  draws: 16,
  boldness: 1.8,
  portions: 8,
  /** Breaking a constraint by its output's range costs this many ranges of the objective. */
  penalty: 20,
  /** The deviations by which an answer must be within a constraint. */
  caution: 1.8,
  /** This share of the samples to come is counted on to make it so. Their chance grows by `lateness` over the run. */
  certifying: 0.5,
  lateness: 1.3,
};

// Constraints and failed runs.
/** A point is tried if its nearest good node is `nearer` than any failure by this factor. An answer needs `witnesses` for each variable. */
export const FAILURES = { nearer: 0.5, witnesses: 2 };
export const CONSTRAINED = {
  /** The search starts from so many points, and each generation has `brood` for each variable. */
  first: 400,
  generations: 20,
  parents: 12,
  brood: 16,
  shrink: 0.8,
  /** A margin grows by about this share with the logarithm of the limits that share its risk. */
  perLimit: 0.27,
  /** The risk of the answer's value is shared among so many places. */
  places: 2,
  /** A point stays in the box unless it breaks a constraint by this many times the answer's margin. */
  doubt: 1.5,
  widenings: 4,
  /** The samples crowd around the answer, so its deviation needs only this share of the allowance for a wrong model. */
  distrust: 0.3,
};
