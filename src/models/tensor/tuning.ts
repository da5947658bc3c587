// The tensor model's empirical constants. Variances are in standard units, in which the values lie in [-1, 1].

// The choice of terms.
/** The size of the first basis and of the largest. A factorisation costs their cube. */
export const TERMS = { first: 100, most: 500 };
/**
 * A term whose loose prior variance is under `leastRatio` of its noise adds nothing. Candidates are listed with the decay
 * damped by `decay`, down to `leastLogRatio`, and `surplus` times as many as are kept, so that a gap in the degrees does
 * not end the list.
 */
export const SCREENING = { leastRatio: 0.1, decay: 0.7, leastLogRatio: -7, surplus: 4 };
/** Thresholds of (coefficient / standard error)². That for residuals is highest, as many candidates are tested. */
export const Z_SQUARED = { suggestive: 4, significant: 9, inResiduals: 13 };
/** Passes end after `work` multiplications at effort 1, or once the terms left out would add few effective parameters. */
export const PASSES = { least: 2, most: 10, work: 1.2e9, lacking: 0.5, lackingPerParameter: 0.03 };
/** Warps, further terms and leverages are computed from at most this many points, to limit the cost. */
export const SEARCHED_POINTS = 4000;
/**
 * Data with a variance under `noiseless` start from the nugget `first`, lest they be interpolated. `least` keeps weights
 * finite.
 */
export const NUGGET = { noiseless: 1e-5 ** 2, first: 0.2 ** 2, least: 1e-28 };

// The prior and the warps.
/** The mean and deviation of each kind of hyperparameter (see `Prior`), which keep few data from overfitting them. */
export const HYPERPRIOR = {
  level: [-2, 3],
  order: [-1, 2],
  roundness: [0.5, 0.4],
  variable: [0, 1.5],
  set: [0, 1.2],
  degree: [0, 0.7],
};
/** The same for ln α, ln β and ln γ. */
export const DECAY_HYPERPRIOR = { means: [-0.5, -0.5, -3.5], deviation: 1.5 };
/** Most effects are small and a few are huge, so they follow Student's law with these degrees of freedom. */
export const EFFECT_DOF = 2;
/** The likelihood's ascent ends at a gain of `tolerance` nats, or after `updates` of `steps` scoring steps each. */
export const ASCENT = { tolerance: 0.3, updates: 5, steps: 6, longestStep: 2 };
/** The values of a that are tried in u = atan(at)/atan(a). */
export const WARP_STRENGTHS = [0, 0.7, 1.2, 1.8, 2.6, 3.6];
/** A warp lengthens the result, so each step up that list costs `penalty` nats. The rest limit the search's cost. */
export const WARP_SEARCH = { penalty: 1.5, terms: 160, trials: 14, updates: 3, work: 2e8 };

// The noise.
/**
 * `mostDof` keeps one node from dominating, and `floor` × the mean variance is added in case a place only looks quiet.
 */
export const KERNEL = { widths: [0.2, 0.4, 0.8, 1.6, 6], mostDof: 60, floor: 0.01 };
/**
 * Smoothing is quadratic, so over `mostNodes` are merged into `groups`. Widths are cross-validated at `validated` nodes,
 * and at all with `outlying` times the mean variance.
 */
export const POOLING = { mostNodes: 2000, groups: 500, validated: 200, outlying: 10 };
/** A node's own variance has half weight in the bound at `own`. A pooled one has between `least` and `known`. */
export const VARIANCE_DOF = { own: 8, least: 8, known: 1e4 };
/** The trial fits of a link's iteration are cheap, as they only place its tangent. */
export const REWEIGHTING = { passes: 6, effort: 0.1 };

// The error.
/**
 * The reference prior adds `level` to ln λ, and scales its decay and negative degree effects, to expose the fit's bias.
 */
export const LOOSER = { level: 1.5, decay: 0.75, ofDegrees: 0.5 };
/** Goals use the prior λ^(1 − w) λ_reference^w, with this w, as they need not hold in every corner at once. */
export const FIELD_LOOSENESS = 0.45;
/** The squares of the coefficients dropped from a result sum to at most this share of the fit's variance. */
export const NEGLIGIBLE = 0.01;
/** An error that the terms cannot follow is taken as this multiple of the largest residual. */
export const BETWEEN_NODES = 3;
/** Beyond this, residuals cannot check a fit. */
export const MOST_PARAMETERS_PER_POINT = 0.6;
/** Samples minimise the mean of variance^`power` (1 is the rms error, ∞ the largest) of the leading `terms`. */
export const DESIGN = { terms: 110, power: 2 };
