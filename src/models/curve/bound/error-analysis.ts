import { seriesAt } from "../../../math/chebyshev/series.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import { type Observations, residualsOf, withVarianceAtLeast } from "../regression/observations.ts";
import { BOUND } from "../tuning.ts";
import { averageBlocks } from "./blocks.ts";
import { crossingLevel, type Process } from "./crossing.ts";
import { hiddenPeaks } from "./hidden-peaks.ts";
import { findMisfits, type LocalError } from "./local-errors.ts";
import { type ErrorSpace, Reference } from "./reference.ts";

/** A polynomial and the data that it is judged by, in standard units. */
export interface FittedData {
  data: Observations;
  /** The polynomial at `data.t`. */
  fitted: Float64Array;
  /** The error that floating point alone can leave in `fitted`. */
  rounding: number;
  /** The degrees of freedom of the data's variances. */
  dof: number;
  /** How many times each variance may be too small for the value that came, if the noise has heavy tails. */
  inflation: Float64Array;
  space: ErrorSpace;
  /** The smooth part of the error is estimated as if the observations had these variances, where theirs are less. */
  floored: Float64Array;
  /** `space` and `floored` under a far lower floor, for a band that is narrow where the samples are good. */
  pointwise?: () => Pick<FittedData, "space" | "floored">;
  /** The variance of f at any t, if the fit has a prior that says so. */
  posteriorVariance?: (t: Float64Array) => Float64Array;
  dependentNoise: boolean;
  /** Local errors that residuals do not show. */
  localErrors: LocalError[];
  /** The samples behind each observation, if narrow peaks in noisy stretches are to be allowed for. */
  counts?: Float64Array;
  /** If the bound is for another polynomial q than the fitted p: the Chebyshev series of p − q. */
  knownError?: ArrayLike<number>;
}

interface Bound {
  errorBound: number;
  /** The local error that stands out of the noise and weighs on the bound, if one does. */
  localError: LocalError | undefined;
}

/** The reference needs no more residuals than this, so more are averaged first. */
const MAX_RESIDUALS = 4097;

/** What the data say of a polynomial's error: a smooth part whose law is known, and local errors. */
export class ErrorAnalysis {
  readonly input: FittedData;
  readonly localErrors: LocalError[];
  /** Points that resolve the error space. */
  readonly grid: Float64Array;
  /** What f - p may be at those points. */
  readonly error: Process;
  private readonly reference: Reference;
  private readonly blockSize: number;

  constructor(input: FittedData) {
    // A steep function turns the rounding of x into an error in y.
    const rounding = input.rounding + Number.EPSILON * steepestSlope(input);
    const data = withVarianceAtLeast(input.data, rounding ** 2);
    const residuals = residualsOf(data, input.fitted);
    this.input = { ...input, data, rounding };
    this.localErrors = [...input.localErrors, ...findMisfits(residuals, input.inflation, input.dof, input.space.terms)];
    this.blockSize = Math.ceil(data.t.length / MAX_RESIDUALS);
    const variance = data.variance.map((own, i) => Math.max(own, input.floored[i]));
    this.reference = new Reference(averageBlocks({ ...residuals, variance }, this.blockSize), input.space);
    this.grid = this.reference.grid();
    this.error = this.errorAt(this.grid);
  }

  /** What f - p may be at the rising points t, local errors apart. */
  errorAt(t: Float64Array): Process {
    const { dof, knownError = [0] } = this.input;
    const error = this.reference.errorAt(t, dof);
    return { ...error, offset: seriesAt(knownError, t).map((known, k) => known + error.offset[k]) };
  }

  /** The local errors, and those that noise may hide but for the given chance. */
  possibleErrors(chance: number): LocalError[] {
    const { data, fitted, counts, dof } = this.input;
    return [...this.localErrors, ...(counts ? hiddenPeaks(residualsOf(data, fitted), counts, dof, chance) : [])];
  }

  /** A bound on max |p - f| that fails with at most the given chance. */
  bound(chance: number): Bound {
    const smooth = this.input.dependentNoise ? this.dependentBound(chance) : crossingLevel(this.error, chance);
    const local = worstOf(this.possibleErrors(chance))?.error ?? 0;
    const errorBound = Math.max(smooth, local, 4 * this.input.rounding);
    const noise = Math.max(3 * largest(this.error.deviation), 4 * this.input.rounding);
    const serious = this.localErrors.filter(
      (localError) => localError.seen > noise && localError.error > errorBound / 3,
    );
    return { errorBound, localError: worstOf(serious.filter(({ kind }) => kind === "jump")) ?? worstOf(serious) };
  }

  /** The place where f is far less certain than at any node, if there is one: the nodes are too few to follow it. */
  unresolvedGap(): LocalError | undefined {
    const { deviation } = this.error;
    const worst = deviation.indexOf(largest(deviation));
    const [at, error] = [this.grid[worst], deviation[worst]];
    const noise = Math.sqrt(Math.max(largest(this.input.data.variance), largest(this.input.floored)));
    return error < BOUND.unresolvedGap * noise ? undefined : { kind: "gap", from: at, to: at, seen: error, error };
  }

  private dependentBound(chance: number): number {
    const { data, dof } = this.input;
    // Dependent noise need not average out, so a block is as noisy as its members.
    const deviations = averageBlocks({ ...data, y: data.variance.map(Math.sqrt) }, this.blockSize).y;
    const noise = this.reference.worstCaseNoise(chance, dof, deviations, data.t.length);
    return largest(this.error.offset.map(Math.abs)) + noise;
  }
}

function steepestSlope({ data: { t }, fitted }: FittedData): number {
  return largest(fitted.map((value, i) => (t[i] > t[i - 1] ? Math.abs(value - fitted[i - 1]) / (t[i] - t[i - 1]) : 0)));
}

function worstOf(localErrors: readonly LocalError[]): LocalError | undefined {
  return localErrors.reduce<LocalError | undefined>(
    (worst, localError) => (worst && worst.error >= localError.error ? worst : localError),
    undefined,
  );
}
