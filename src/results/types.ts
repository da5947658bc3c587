import type { XScale } from "../math/chebyshev/domain.ts";
import type { YScale } from "../math/link.ts";
import type { Band } from "../models/model.ts";
import type { Break, Split } from "../space/breaks.ts";
import type { Variable } from "../space/variable.ts";
import type { Warning } from "../warnings.ts";
import type { Found, Goal } from "./found.ts";

export const STOP_REASONS = ["budget", "tolerance", "resolved"] as const;

export const METHODS = ["adaptive", "hetero-chebtrunc", "known-sigma", "noisy-chebtrunc", "equal-repeats"] as const;
export type Method = (typeof METHODS)[number];

/** A result lists its nodes only up to this many. */
export const MAX_LISTED_NODES = 20_000;

/** The nodes that have a value, in rising x. `sigma` is the noise of one sample. */
export interface NodeList<X = number> {
  x: X[];
  count: number[];
  mean: number[];
  sigma: number[];
}

/** From leaving out each node in turn, in the user's y. `predicted` is in the order of `nodes`. */
export interface Validation {
  rmsError: number;
  /** The share of the variance of the nodes' means that those predictions explain. */
  q2: number;
  predicted?: number[];
}

/** Each row holds the coefficients of a series eᵣ on `indices`. At any one x, f is within √(Σ eᵣ² + rest²) of p. */
export interface Uncertainty {
  indices: number[][];
  rows: number[][];
  rest: number;
}

/** What only a finished result has. */
interface Finished {
  method: Method;
  seed: number;
  stoppedBy: (typeof STOP_REASONS)[number];
  warnings: Warning[];
  /** These two in several variables, and for few samples in one. */
  validation?: Validation;
  uncertainty?: Uncertainty;
}

/** p(x) = Σ cₖ Tₖ(t). */
export interface OneCurve {
  coefficients: number[];
  degree: number;
}

/** The form that `split` asks for. */
export interface Pieces {
  pieces: (OneCurve & { domain: [number, number] })[];
  breaks: Break[];
}

export type AnyForm = OneCurve | Pieces;

/** The fields of a request that ask for a form. */
export type Asking<Form extends AnyForm> = Form extends Pieces ? { split: Split } : { split?: undefined };

/** An approximation, finished or not. Like `Result`, it is plain JSON with finite numbers only. */
export type Estimate<Form extends AnyForm = OneCurve> = Form & {
  domain: [number, number];
  errorBound: number;
  confidence: number;
  samplesUsed: number;
  nodes?: NodeList;
  /** From the adaptive method: in its result, and after each round of ask and tell. */
  band?: Band;
  /** Each as the request gave it. */
  xScale?: XScale;
  where?: string;
  yScale?: YScale;
  goal?: Goal;
  /** With a goal: each crossing in rising x, or each place that may be the optimum, likeliest first. */
  found?: Found[];
};

export type Result<Form extends AnyForm = OneCurve> = Estimate<Form> & Finished;

export type AnyResult = Result<AnyForm>;

/** The forms in one variable, and the one that `variables` asks for. */
export type EveryForm = AnyForm | Surface;

export type PointOf<Form extends EveryForm> = Form extends Surface ? number[] : number;
export type EstimateOf<Form extends EveryForm = OneCurve> = Form extends AnyForm ? Estimate<Form> : SurfaceEstimate;
export type ResultOf<Form extends EveryForm> = Form extends AnyForm ? Result<Form> : SurfaceResult;

export type EveryEstimate = EstimateOf<EveryForm>;
export type EveryResult = ResultOf<EveryForm>;

/** The form that `variables` asks for: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ). */
export interface Surface {
  variables: Variable[];
  coefficients: number[];
  indices: number[][];
}

/** For a variable with `choices`, each x holds the string, and an answer's interval lists strings. */
export interface SurfaceEstimate extends Surface {
  errorBound: number;
  confidence: number;
  samplesUsed: number;
  nodes?: NodeList<number[]>;
  /** Only where there is one variable. */
  band?: Band;
  where?: string;
  yScale?: YScale;
  goal?: Goal;
  found?: Found<number[]>[];
}

export type SurfaceResult = SurfaceEstimate & Finished;

/** What a request with `outputs` gets: an ordinary estimate or result for each, beside those fields that are the run's own. */
export type Several<One, Name extends string = string> = { outputs: Record<Name, One> } & Pick<
  One,
  Extract<
    keyof One,
    "samplesUsed" | "confidence" | "method" | "seed" | "stoppedBy" | "warnings" | "goal" | "found" | "id"
  >
>;

export type OneOrSeveral<One> = One | Several<One>;
