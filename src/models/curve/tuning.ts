// The empirical constants of the model for one variable. Limits and mathematical constants stand beside their code.

/** The greedy search for a prior. Scores are log probabilities, in nats. */
export const SEARCH = {
  /** Tuning stops at gains this small, and the search when a new leader gains less than `progress`. */
  tolerance: 0.3,
  progress: 2,
  /** How many of the starts, and of a leader's neighbours, are tuned, and for how many steps. */
  starts: 2,
  trials: 3,
  trialSteps: 7,
  polishSteps: 12,
  /** Neighbours that are as good as the leader even untuned are followed up for this many times the work again. */
  overtime: 3,
  /** A prior this many nats behind the leader is not tuned. One with a new part has more to gain. */
  pruning: { start: 30, neighbour: 100 },
  /** A table is fitted once, so its search may take longer. */
  tableEffort: 3,
  /** For fits that only show where to linearise a link. */
  linkEffort: 0.15,
  /** The multiplications that a search may take for each observation, at an effort of 1. */
  workPerPoint: 6e4,
  /** Data that need a long series are given more, since every prior costs more. */
  longSeries: { terms: 100, work: 4 },
} as const;

/** The prior over priors, which keeps the search from fitting noise. */
export const HYPERPRIOR = {
  /** No feature is narrower than a polynomial of the highest degree can follow. */
  finest: 1e-3,
  /** Anything wider is no local feature, and is left to the series. */
  widestPeak: 0.3,
  /** The log odds against each part, before those of its place. */
  focusPenalty: 1,
  evennessPenalty: 1,
  featurePenalty: { bump: 6, pole: 6, kink: 1.3, end: 0.5 },
  /** A function with one peak often has more, so each further peak costs this much less. */
  furtherPeak: 4.5,
  /** The prior odds for a focus on the end towards which the x themselves crowd. */
  designBonus: 8,
  /** Most functions that people approximate are smoother than merely analytic. */
  sharpness: 2,
} as const;

/** The parts that the search tries to add. */
export const PROPOSAL = {
  /** The widths in t within which a kink and a singular end are sampled and checked more finely. */
  kinkWidth: 0.05,
  endWidth: 0.02,
  /** A broad focus is proposed outright, since tuning from a narrow one to it is slow. */
  broadWidth: 0.1,
  broadStrength: 8,
} as const;

/** Averaging over the best priors, which removes 2% of the error. */
export const AVERAGING = {
  /** A prior with lower posterior odds than this against the best is left out. */
  leastOdds: 0.02,
  /** The features of a prior within this many nats of the best still get samples, and terms in the bound. */
  rivalMargin: 5,
  /** Such a feature must add this much evidence, or the prior is close only because it does nothing. */
  leastGain: 3,
  /** A smooth peak can pass for a kink, so a kink is reported only if all priors within `margin` nats have one this near. */
  kink: { margin: 4, distance: 0.05 },
} as const;

/** Plain least squares. */
export const PROJECTION = {
  /** The most terms per observation. The degrees of freedom that are left test the fit. */
  usableShare: 0.75,
  /** The most terms, as a share of π over the widest angular gap. More could oscillate unseen in that gap. */
  stableShare: 0.9,
  /** Cp's penalty for a term. Over a long tail of noise, the usual 2 often keeps a run of it by chance. */
  penalty: 3,
  /** It replaces the posterior mean only if its χ² is lower by this much, since extra terms lower χ² even on noise. */
  lead: { perTerm: 2.5, base: 25 },
} as const;

/** Trailing coefficients are dropped while their sum is under this share of the estimate's deviation. */
export const CHOP = {
  /** Of the posterior mean. */
  posterior: 0.6,
  /** Of spectral lines and mapped series, whose bound then includes the sum. */
  timeSeries: 0.05,
} as const;

/** The variance floor, which keeps precise nodes from making a fit overconfident among noisy ones. */
export const FLOOR = {
  /** The share of the floor for plain least squares, which has no prior to steady very unequal weights. */
  projection: 0.01,
  /** The floor is min(most, perNoisyPart · the noisy fraction of the domain) of the mean. Under 1, so extra samples still count. */
  most: 0.45,
  perNoisyPart: 1.3,
  /** The share of the floor for the band, which should be narrow where the samples are good. */
  pointwise: 1e-3,
} as const;

/** The estimate of σ(x). */
export const NOISE = {
  /** A row is compared with this many on either side, since a run of rare events is seldom longer. */
  eventWindow: 8,
  /** Residuals cannot tell noise below this share of the range from none. */
  faint: 1e-4,
  /** The log odds against a change of variance: σ rarely jumps, and could jump to any of many magnitudes. */
  cutPenalty: 6,
  /** Tempers the likelihood, since tails a little heavier than normal scatter variances more than χ² says. */
  likelihoodWeight: 0.4,
  /** The most degrees of freedom of a group, so that even well-sampled ones borrow from their neighbours. */
  groupDof: 40,
  /** A segment ends at this many degrees of freedom; more would only blur σ. */
  segmentDof: 200,
  /** A node is in a noisy stretch if its samples have this many times the variance of some node's on either side. */
  noisyStretch: 100,
  /** One sample may lie this many deviations out without saying anything about f. The mean of several cannot. */
  outlier: 20,
  /** A link is applied to a pooled mean once that is this many standard errors inside its range: 4 events, for a count. */
  insideRange: 2,
} as const;

/** Rare large values in the noise. */
export const EVENTS = {
  /** A segment is credited with this many events more than it showed, as in Agresti and Coull's interval. */
  unseen: 2,
  /** Nodes with this many times less variance than any that had an event are pooled apart, if they hold `leastApart` of the samples. */
  apart: 100,
  leastApart: 0.02,
  /** Each part of a sum of squares is tested against others with this many degrees of freedom together. */
  referenceDof: 12,
  /** Two levels need the sweeps' mean squares to fit a line this many times better than normal noise would. */
  twoLevels: 10,
} as const;

/** A step in the mean where rare events end. With it, the share of runs that hold or warn rises from 0.22 to 0.97. */
export const EVENT_EDGE = {
  /** A node has had an event if its variance is this many times the background. */
  contrast: 30,
  /** If the variance reaches this share of their squared size, events are common enough for the fit to follow. */
  common: 1 / 6,
  /** The step is estimated from this many events, plus `margin` standard errors. */
  nearest: 4,
  margin: 2,
  /** Further events count while their rate is at most this many times that of the nearest. */
  rise: 1.2,
  /** The run without events spans at least this share of the nodes. Shorter ones arise by chance. */
  leastRun: 0.2,
} as const;

/** The chance that each test reports something that is not there. */
export const FALSE_ALARM = {
  /** A misfit or a jump in residuals. */
  localError: 1e-3,
  /** Rare events, or two levels, in normal noise. */
  events: 0.01,
  /** An edge among events of constant rate. */
  eventEdge: 0.05,
  /** A spectral line or band, in noise of any smooth spectrum. */
  spectrum: 1e-3,
  /** A bias of Algorithm 3 under symmetric noise. Once events have been seen, less proof is needed. */
  bias: { plain: 0.005, withEvents: 0.2 },
} as const;

/** The reference fit of the residuals, and the bound from it. */
export const BOUND = {
  /** The reference has this many times the fit's terms, so that it holds the fit's bias. */
  enrichment: 1.25,
  /** Further terms for each part of the prior. Without those for a pole, coverage falls to 0.77. */
  spareTerms: { series: 3, focus: 1, bump: 14, pole: 7, kink: 6, end: 6 },
  /** Faint detail is allowed for up to this degree; higher without a prior, which has no features to find it with. */
  leastTerms: 8,
  leastPlainTerms: 20,
  /** On the deviation, where the tip of a narrow part rests on the prior and not the data. Without it, coverage is 0.80. */
  singularFactor: 1.5,
  /** That factor applies in full below this width. For a weak focus, which may be a mild singularity, it fades out by `broad`. */
  narrow: 0.08,
  broad: 0.22,
  /** Caps a focus, so that spare terms also go elsewhere. Without it, the slack is 1.93. */
  strongestFocus: 0.8,
  /** Up to so many further terms are added, while their mean square is `signal` times the noise. */
  lookAhead: 24,
  signal: 3,
  /** The least evenness of the error space where the ends have few points. */
  evenRows: 0.8,
  /** A prior this many times a coefficient's noise shrinks it by less than a tenth. */
  weakPrior: 10,
  /** Between nodes that resolve f, the error is never this many times the noise of the noisiest. */
  unresolvedGap: 8,
  /** The rougher prior behind a field's `loose` rows: nats more variance, a factor on the cutoff degree, and further terms. */
  rougher: { level: 1.5, cutoffDegree: 1.3, terms: 3 },
  /** The posterior takes a kink's place as known, so this many deviations are added near it. */
  kinkSlack: 1.5,
} as const;

/** Near a singularity, the error between nodes as a multiple of the residual at them. */
export const BETWEEN_NODES = {
  /** From `least` for a fit of few terms to `most` for one that interpolates. */
  regression: { least: 3, most: 8 },
  /** For a truncated interpolant whose nodes barely resolve f. */
  coarseGrid: 1.65,
} as const;

/** Narrow peaks in noisy stretches. Allowing for them raises the coverage there from 0.72 to 0.93. */
export const HIDDEN_PEAK = {
  /** The standard width in t of the peaks that are allowed for: at half height, a fortieth of the domain. */
  width: 0.02,
  /** Their heights, in σ of one sample. A lower one is within the noise, and a higher one would have shown. */
  height: { least: 0.5, most: 1 },
} as const;

/** Steps that the nodes do not resolve. */
export const JUMP = {
  /** A step is a jump if it is this many times every second difference within `neighbours` gaps of it. */
  dominance: 4,
  neighbours: 8,
  /** A jump needs two significant second differences, so each is tested at a threshold lower by this factor. */
  bothSides: 1.5,
  /** Neighbouring second differences are first reduced by this many of their deviations. */
  discount: 0.7,
  /** A step this many times the threshold of one block size would have shown at the finer one, so it is only steep. */
  finerScale: 3,
  /** A polynomial that takes this share of a gap's step within a quarter of the gap is not determined by the nodes. */
  cliffShare: 0.5,
} as const;

/** The pointwise band. */
export const BAND = {
  /** Between nodes whose variance the floor has raised this many times, the band uses the pointwise floor. */
  quiet: 2,
  /** σ is known less well at one place than on average: with least + share · dof degrees of freedom. */
  localDof: { least: 3, share: 0.3 },
  /** Between nodes, f may stray this many times as far as the posterior says. */
  gapFactor: 2,
  /** A stretch without data matters if it is this share of the domain, and it and the band there this many times as wide as usual. */
  wideGap: 0.1,
  wideBand: 3,
} as const;

/** The search for breaks between pieces. */
export const BREAKS = {
  /** The deviance of a certain jump, which noise reaches in fewer than one scan of a thousand. */
  jump: 24,
  /** That of a step worth more samples, which noise reaches in about one scan of ten. */
  suspect: 12,
  /** A step is only a steep slope if the residuals beside it are this share of it, and so many deviations, towards the other side. */
  leaning: { share: 0.15, deviations: 3.5 },
  /** A peak fits a step least badly. So a step whose χ² is so many deviations high must beat the alternatives by this ratio. */
  poorFit: { deviations: 2, ratio: 5 },
  /** Caps the weights in a window. Nearly exact nodes would show only that f is no quadratic. */
  weightRatio: 1e4,
  /** An earlier piece gives the search a start if its ends are this near, in [-1, 1]. */
  samePiece: 0.02,
} as const;

/** Spectral lines and oscillations in a table. */
export const SPECTRUM = {
  /** Fewer rows have no useful spectrum. */
  fewestRows: 32,
  /** Fewer periods than this are a trend, which a polynomial follows. */
  fewestPeriods: 7,
  /** The background of a peak is read from this many periods on either side. */
  side: 48,
  /** Of the 2 degrees of freedom of a frequency, the taper and the median leave about this many. */
  dofPerPeriod: 0.6,
  /** A fit empties the low frequencies, which raises the others against the mean. */
  allowance: 1.25,
  /** The taper leaves this share of the frequencies independent. */
  independent: 0.6,
  /** The terms of the trend that is removed before a search: too few to follow `fewestPeriods`. */
  trendTerms: 8,
  /** No stretch is taken to be quieter than this share of the mean, so that one of equal values does not rule a fit. */
  quietest: 1e-3,
} as const;

/** Correlated noise in a table. */
export const AUTOREGRESSION = {
  /** The deviance that a parameter must gain. A term that only follows autoregressive noise gains about 3.3. */
  penalty: 4,
  /** A spectrum that peaks at this many times its level at zero is an oscillation of f, not noise. */
  hump: 1.5,
  /** White noise has a correlation of so many deviations once in 1,000 times. */
  significant: 3.1,
  /** White noise has a peak this high at low frequencies once in 100 times. A higher one is a slow wave of f. */
  slowPeak: 7.5,
} as const;

/** The tail of an interpolant of exact values. */
export const EXACT = {
  /** A tail of this share of f, at more nodes than a singularity disturbs, may be an oscillation that is not yet resolved. */
  waves: { share: 0.01, nodes: 32 },
  /** White scatter gives the last two quarters of a long series the same mean size, to well within this factor. */
  flat: 1.25,
  /** No term of white scatter is this many times their mean size. */
  standsOut: 7,
  /** An oscillatory f is resolved when its coefficients drop by this factor within the last octave. */
  cliff: 1e-8,
} as const;

/** The bound for the paper's methods. */
export const TRUNCATION = {
  /** A dip in the variance is chance if it is this deep, and ends within this share of the nodes, or this many, on both sides. */
  dip: { depth: 100, share: 0.02, nodes: 12 },
  /** A peak is allowed for if it is this wide in t: about a thirtieth of the domain. */
  peakWidth: 0.07,
  /** Its height is taken as tip · |the mean residual over that width| + deviations · that mean's deviation. */
  peak: { tip: 0.9, deviations: 0.3 },
  /** On more nodes than this, the upper half of the terms gives Cp a reliable noise level. */
  coarse: 64,
  /** Beyond a budget of coarse², a peak counts only if it is this many deviations high. */
  standsOut: 3.3,
  /** The residuals hold signal if their energy is this many standard errors above that of the noise. It only widens the bound. */
  excess: 1.3,
  /** The margin, in noise levels, on a maximum over many places, which is biased upwards already. */
  selectedNoise: 0.85,
  /** With this many nodes, noise alone never drives Cp to its highest degree. */
  manyNodes: 200,
  /** With fewer, the terms cut off say nothing of the error: symmetry alone may make them zero. */
  fewNodes: 8,
  /** With fewer than this, a kink, a peak or a rare event often leaves no trace in the samples. */
  blindNodes: 16,
} as const;
