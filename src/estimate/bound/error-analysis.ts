import { largest } from "../../math/statistics/arrays.ts";
import { studentLevel } from "../../math/statistics/tails.ts";
import { seriesAt } from "../regression/normal-equations.ts";
import { type Observations, residualsOf, withVarianceAtLeast } from "../regression/observations.ts";
import { averageBlocks } from "./blocks.ts";
import { crossingLevel, type Process } from "./crossing.ts";
import { type Flaw, findMisfits } from "./local-errors.ts";
import { type ErrorSpace, Reference } from "./reference.ts";

/** A polynomial and the data that it is judged by, in standard units. */
export interface Claim {
  data: Observations;
  /** The polynomial at `data.t`. */
  fitted: Float64Array;
  /** The error that floating point alone can leave in `fitted`. */
  rounding: number;
  /** The degrees of freedom of the data's variances. */
  dof: number;
  /** How many times each variance may be too small for the value that came, if the noise has heavy tails. */
  slack: Float64Array;
  space: ErrorSpace;
  /** The smooth part of the error is estimated as if the observations had these variances, where theirs are less. */
  trusted: Float64Array;
  dependentNoise: boolean;
  /** Flaws that residuals do not show. */
  flaws: Flaw[];
  /** Where the polynomial to be judged is not the one fitted: the fitted one less it, as a Chebyshev series. */
  knownError?: ArrayLike<number>;
}

interface Verdict {
  errorBound: number;
  /** The flaw that stands out of the noise and weighs on the bound, if one does. */
  flaw: Flaw | undefined;
}

/** The reference needs no more residuals than this, so more are averaged first. */
const MAX_RESIDUALS = 4097;
/** Between nodes that resolve f, the error is never this many times the noise of the noisiest. */
const BLIND = 8;

/** What the data say of a polynomial's error: a smooth part whose law is known, and local flaws. */
export class Assessment {
  readonly claim: Claim;
  readonly flaws: Flaw[];
  /** Points that resolve the error space. */
  readonly grid: Float64Array;
  /** What f - p may be at those points. */
  readonly error: Process;
  private readonly reference: Reference;
  private readonly blockSize: number;

  constructor(claim: Claim) {
    // A steep function turns the rounding of x into an error in y.
    const rounding = claim.rounding + Number.EPSILON * steepestSlope(claim);
    const data = withVarianceAtLeast(claim.data, rounding ** 2);
    const residuals = residualsOf(data, claim.fitted);
    this.claim = { ...claim, data, rounding };
    this.flaws = [...claim.flaws, ...findMisfits(residuals, claim.slack, claim.dof, claim.space.terms)];
    this.blockSize = Math.ceil(data.t.length / MAX_RESIDUALS);
    const variance = data.variance.map((own, i) => Math.max(own, claim.trusted[i]));
    this.reference = new Reference(averageBlocks({ ...residuals, variance }, this.blockSize), claim.space);
    this.grid = this.reference.grid();
    this.error = this.errorAt(this.grid);
  }

  /** What f - p may be at the rising points t, flaws apart. */
  errorAt(t: Float64Array): Process {
    const { dof, knownError = [0] } = this.claim;
    const error = this.reference.errorAt(t, dof);
    return { ...error, offset: seriesAt(knownError, t).map((known, k) => known + error.offset[k]) };
  }

  /** A bound on max |p - f| that fails with at most the given chance. */
  verdict(chance: number): Verdict {
    const smooth = this.claim.dependentNoise ? this.dependentBound(chance) : crossingLevel(this.error, chance);
    const { tail, ownDeviation, terms } = this.claim.space;
    const admitted = studentLevel(chance / terms, this.claim.dof) * ownDeviation;
    const errorBound = Math.max(
      Math.max(smooth, admitted) + tail,
      worstOf(this.flaws)?.error ?? 0,
      4 * this.claim.rounding,
    );
    const noise = Math.max(3 * largest(this.error.deviation), 4 * this.claim.rounding);
    const serious = this.flaws.filter((flaw) => flaw.seen > noise && flaw.error > errorBound / 3);
    return { errorBound, flaw: worstOf(serious.filter(({ kind }) => kind === "jump")) ?? worstOf(serious) };
  }

  /** The place where f is far less certain than at any node, if there is one: the nodes are too few to follow it. */
  blindSpot(): Flaw | undefined {
    const { deviation } = this.error;
    const worst = deviation.indexOf(largest(deviation));
    if (deviation[worst] < BLIND * Math.sqrt(Math.max(largest(this.claim.data.variance), largest(this.claim.trusted))))
      return undefined;
    return {
      kind: "gap",
      from: this.grid[worst],
      to: this.grid[worst],
      seen: deviation[worst],
      error: deviation[worst],
    };
  }

  private dependentBound(chance: number): number {
    const { data, dof } = this.claim;
    // Dependent noise need not average out, so a block is as noisy as its members.
    const deviations = averageBlocks({ ...data, y: data.variance.map(Math.sqrt) }, this.blockSize).y;
    const noise = this.reference.worstCaseNoise(chance, dof, deviations, data.t.length);
    return largest(this.error.offset.map(Math.abs)) + noise;
  }
}

function steepestSlope({ data: { t }, fitted }: Claim): number {
  return largest(fitted.map((value, i) => (t[i] > t[i - 1] ? Math.abs(value - fitted[i - 1]) / (t[i] - t[i - 1]) : 0)));
}

function worstOf(flaws: readonly Flaw[]): Flaw | undefined {
  return flaws.reduce<Flaw | undefined>(
    (worst, flaw) => (worst && worst.error >= flaw.error ? worst : flaw),
    undefined,
  );
}
