import { basisAt, merged, type SparseSeries } from "../../forms/sparse-series.ts";

/** A grid takes a fraction of a second, and 32 MB. */
const MOST_OPERATIONS = 1e8;
const MOST_POINTS = 4e6;

/** Fixing one variable multiplies term i by T(degreeOf[i]), and adds it to term placeOf[i] of what is left. */
interface Stage {
  degreeOf: Int32Array;
  placeOf: Int32Array;
  left: Float64Array;
}

/** A series on product grids. Variables are fixed one by one, so most of the work is shared between points. */
export class GridEvaluator {
  readonly #series: SparseSeries;
  readonly #stages: Stage[];

  constructor(series: SparseSeries) {
    let { indices } = series;
    this.#series = series;
    this.#stages = series.degrees.map(() => {
      const degreeOf = Int32Array.from(indices, ([k]) => k);
      const { distinct, placeOf } = merged(indices.map((index) => index.slice(1)));
      indices = distinct;
      return { degreeOf, placeOf, left: new Float64Array(distinct.length) };
    });
  }

  /** Whether a grid with so many points along each variable is within this share of the limits. */
  affords(counts: number[], share = 1): boolean {
    let [points, operations] = [1, 0];
    for (const [j, count] of counts.entries()) {
      points *= count;
      operations += points * this.#stages[j].placeOf.length;
    }
    return points <= share * MOST_POINTS && operations <= share * MOST_OPERATIONS;
  }

  /** The counts wanted, or else as near to them as is afforded. The largest give way first. */
  afforded(wanted: number[], share = 1): number[] {
    const counts = [...wanted];
    while (!this.affords(counts, share)) counts[counts.indexOf(Math.max(...counts))]--;
    return counts;
  }

  /** The values, with the last variable changing fastest. */
  on(axes: Float64Array[]): Float64Array {
    const bases = axes.map((axis, j) => Array.from(axis, (t) => basisAt(t, this.#series.degrees[j])));
    const values = new Float64Array(axes.reduce((points, axis) => points * axis.length, 1));
    let filled = 0;
    const fix = (j: number, terms: Float64Array): void => {
      const { degreeOf, placeOf, left } = this.#stages[j];
      for (const basis of bases[j]) {
        if (j === axes.length - 1) {
          let value = 0;
          for (let i = 0; i < terms.length; i++) value += terms[i] * basis[degreeOf[i]];
          values[filled++] = value;
        } else {
          left.fill(0);
          for (let i = 0; i < terms.length; i++) left[placeOf[i]] += terms[i] * basis[degreeOf[i]];
          fix(j + 1, left);
        }
      }
    };
    fix(0, this.#series.coefficients);
    return values;
  }
}
