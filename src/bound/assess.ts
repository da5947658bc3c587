import { seriesAt } from "../regression/normal-equations.ts";
import { type Observations, residualsOf, withEvenTrust, withVarianceAtLeast } from "../regression/observations.ts";
import { largest } from "../statistics/arrays.ts";
import { averageBlocks } from "./blocks.ts";
import { crossingLevel, type Process } from "./crossing.ts";
import { type Flaw, findJumps, findMisfits } from "./flaws.ts";
import { type ErrorSpace, Reference } from "./reference.ts";

/** A polynomial and the data that it is judged by, all in standard units. */
export interface Claim {
  coefficients: Float64Array;
  /** The polynomial at `data.t`. */
  fitted: Float64Array;
  data: Observations;
  /** The degrees of freedom of the data's variances. */
  dof: number;
  space: ErrorSpace;
  /** No observation is believed to have less than this share of the mean variance. */
  trustFloor: number;
  /** The variance that rounding alone gives a value. */
  rounding: number;
  dependentNoise: boolean;
}

/** Residuals are smooth on a finer scale than this, so more of them are averaged first. */
const MAX_RESIDUALS = 4097;

/** What the data say of max |p - f|. */
export class Assessment {
  /** The flaws that the residuals show at any scale. */
  readonly flaws: Flaw[];
  /** What f - p may be, at `grid`. */
  readonly error: Process;
  readonly grid: Float64Array;
  private readonly claim: Claim;
  private readonly reference: Reference;
  private readonly blockSize: number;

  constructor(claim: Claim) {
    const data = withVarianceAtLeast(claim.data, claim.rounding);
    const residuals = residualsOf(data, claim.fitted);
    this.claim = claim;
    this.blockSize = Math.ceil(data.t.length / MAX_RESIDUALS);
    this.flaws = [...findJumps(data, claim.dof), ...findMisfits(residuals, claim.dof)];
    this.reference = new Reference(
      withEvenTrust(averageBlocks(residuals, this.blockSize), claim.trustFloor),
      claim.space,
    );
    this.grid = this.reference.grid(0);
    this.error = this.reference.errorAt(this.grid, claim.dof);
  }

  /** A bound on max |p - f| that fails with at most the given chance, and the flaw that sets it, if one does. */
  bound(chance: number): { errorBound: number; flaw: Flaw | undefined } {
    const smooth = this.claim.dependentNoise ? this.dependentBound(chance) : crossingLevel(this.error, chance);
    const worst = (flaws: Flaw[]): Flaw | undefined =>
      flaws.reduce<Flaw | undefined>((most, flaw) => (most && most.error >= flaw.error ? most : flaw), undefined);
    const errorBound = Math.max(smooth, worst(this.flaws)?.error ?? 0);
    const noise = 3 * largest(this.error.deviation);
    const serious = this.flaws.filter((flaw) => flaw.seen > noise && flaw.error > errorBound / 3);
    return { errorBound, flaw: worst(serious.filter(({ kind }) => kind === "jump")) ?? worst(serious) };
  }

  private dependentBound(chance: number): number {
    const { data, dof, rounding } = this.claim;
    // Dependent noise does not average out, so a block is as noisy as its members.
    const single = { ...data, y: data.variance.map((variance) => Math.sqrt(variance + rounding)) };
    const deviations = averageBlocks(single, this.blockSize).y;
    return (
      largest(this.error.offset.map(Math.abs)) + this.reference.worstCaseNoise(chance, dof, deviations, data.t.length)
    );
  }
}
