/** The empirical constants of the process model. Values are standardised, and each variable runs over [-1, 1]. */

/** One kind of kernel. */
export interface Family {
  /** Whether k is all but a Gaussian kernel. Otherwise it is Cauchy's, which suits a pole near the box. */
  isSmooth: boolean;
  /** Whether each variable has a weight w of its own. Otherwise all are 1. */
  isAdditive: boolean;
  /** Whether the amplitude may change exponentially along each variable, and its resolution move to one end. */
  isSkewed: boolean;
}

export const FAMILIES: Family[] = [
  { isSmooth: true, isAdditive: true, isSkewed: false },
  { isSmooth: true, isAdditive: true, isSkewed: true },
  { isSmooth: false, isAdditive: false, isSkewed: false },
  { isSmooth: true, isAdditive: false, isSkewed: true },
];

/** The normal priors of a kernel's parameters, as [mean, deviation]. */
export const HYPERPRIOR = {
  logAmplitude: [0.3, 1.2],
  logNoise: [-1.5, 2],
  /** Where the noise is known, what is learnt is only a nugget for what the kernel cannot follow. */
  logNugget: [-7, 2.5],
  logLength: [Math.log(0.9), 0.9],
  /** Without weights, a length must also switch its variable off. The mean grows by ½ ln d. */
  logPlainLength: [Math.log(0.9), 1.3],
  /** The mean is this times ln d, so that the order of the interactions does not grow with d. */
  logitWeight: [-0.7, 2],
  growth: [0, 0.35],
  warp: [0, 0.2],
};

export const SEARCH = {
  /** In nats: a step that gains less ends the search. */
  tolerance: 0.15,
  steps: 16,
  longestStep: 1.5,
  /** In deviations of its prior: how far a parameter may go. */
  reach: 3.5,
};

export const AVERAGE = {
  /** No family holds the true f, so the evidence overstates the odds between them. They are raised to this power. */
  tempering: 0.5,
  leastWeight: 0.03,
};

/** The deviations of the slopes of ln σ²: along each variable (over √d), and with the fitted mean. */
export const NOISE = { slope: 1.2, curvature: 0.6, withMean: 0.8, dof: 3, leastChance: 0.06 };

/**
 * A posterior trusts its kernel, which was tuned on the same few samples. So its deviation is widened: by `pointwise` for
 * an interval at one x, and by `factor` for the bound, whose worst place is the one where the kernel fits least.
 */
export const BOUND = {
  factor: 1.9,
  pointwise: 1.25,
  /** The probes miss the peak of a swing between two steps by less than this factor. */
  swing: 1.5,
  /** Normal noise often shows this dispersion by chance. */
  usualDispersion: 1.2,
  falseAlarm: 0.01,
};

/** A term is dropped if it is under this share of the posterior's usual deviation. */
export const SERIES = { negligible: 0.01, mostTerms: 1200 };

/** A link's tangent has settled once its squared move is this share of the fit's deviation. */
export const TANGENT = { passes: 5, settled: 0.1 };

/** A field has as many anchors as explain all but `rest` of the variance everywhere, chosen among the nodes and `probes`. */
export const ANCHORS = { most: 160, probes: 400, rest: 1e-5 };

/** The series of a chance is fitted to its values, at a cost of the cube of its terms. */
export const CHANCE_SERIES = { most: 200 };

/** Detail that a design allows for beside the fit: so many times its usual variance, of this length, and mostly additive. */
export const DISCREPANCY = { variance: 15, length: 0.45, order: 1, forGoals: 0.1, lengthForGoals: 0.15 };

/**
 * A stray is so many `deviations` from its prediction, and `ranges` times as far as any other sample. That takes `leastSpare`
 * samples beyond the variables. Above `mostFitted` samples, only a value outside the range of the others is found.
 */
export const STRAY = { deviations: 7, ranges: 3, suspicious: 2.5, leastSpare: 4, mostFitted: 200 };
