import type { Domain } from "../math/chebyshev/domain.ts";
import type { Term } from "../math/chebyshev/tensor.ts";
import type { YScale } from "../math/link.ts";
import type { Dataset, Nodes } from "../samples/samples.ts";
import type { Break, Split } from "../space/breaks.ts";
import type { Warning } from "../warnings.ts";
import type { Field } from "./field.ts";

/** f lies between `lower` and `upper` at every x at once. The x are close enough to join by straight lines. */
export interface Band {
  x: number[];
  lower: number[];
  upper: number[];
}

/** Σₖ coefficients[k] · Πⱼ T(terms[k][j], tⱼ). */
export interface TensorSeries {
  terms: Term[];
  coefficients: Float64Array;
}

export interface PiecewiseSeries {
  pieces: { domain: Domain; coefficients: Float64Array }[];
  breaks: Break[];
}

/**
 * A series, and all that the samples say of its error: what a result is assembled from. Errors and bands are on the y scale
 * of the series, and each holds but for the given chance.
 */
export interface Approximation {
  /** Those that have a value. */
  nodes: Nodes;
  /** The variance of one sample at each. */
  variance: Float64Array;
  series(chance: number): TensorSeries | PiecewiseSeries;
  /** Of max |p - f|. */
  errorBound(chance: number): number;
  /** In one variable. */
  band?(chance: number): Band;
  /** At each node, what the other nodes predict. */
  leftOut?(): Float64Array;
  field?(): Field;
  /** What is amiss with the samples themselves. */
  warnings: Warning[];
}

export interface Fit extends Approximation {
  field(): Field;
  /** A warning if the samples show that the series does not follow f. `remedy` says how to get one that does. */
  unresolved(chance: number, remedy: string): Warning[];
}

export interface ModelSettings {
  /** How long to search, where 1 is usual. A fit that only steers the next round needs less. */
  effort: number;
  confidence: number;
  yScale?: YScale;
  maxDegree?: number;
  /** This and the rest are for one variable. It asks for plain least squares at this degree. */
  degree?: number;
  split?: Split;
  dependentNoise?: boolean;
}

/** Samples in, a fit out. A model takes no samples itself. A fit of fewer of the same samples gives it a start. */
export interface Model<Own extends Fit = Fit> {
  fit(samples: Dataset, settings: ModelSettings, earlier?: Own): Own;
}

/** A series in one variable, as a tensor series. */
export function lineSeries(coefficients: Float64Array): TensorSeries {
  return { terms: Array.from(coefficients, (_, k) => [k]), coefficients };
}
