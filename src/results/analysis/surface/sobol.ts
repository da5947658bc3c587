import type { Term } from "../../../math/chebyshev/tensor.ts";
import { addMultiple } from "../../../math/linear/vectors.ts";
import { clamp, largest, quantile, tabulate } from "../../../math/statistics/arrays.ts";
import { Random } from "../../../math/statistics/random.ts";
import { twoSidedLevel } from "../../../math/statistics/tails.ts";
import type { Steps } from "../../../space/variable.ts";
import { merged, type SparseSeries } from "../../forms/sparse-series.ts";
import type { Margins } from "../../posted/margins.ts";
import { meansOn } from "./steps.ts";

const DRAWS = 200;
/** A fit that gives one variable's effect to another errs in a way that moves the indices more than a random error does. */
const COHERENCE = 2;
/** So many degrees of freedom make Student's law the normal one. */
const NORMAL = 1e6;

export interface SobolIndices {
  first: number;
  total: number;
  firstInterval?: [number, number];
  totalInterval?: [number, number];
}

/** Each has an entry for each of several series. */
interface Variances {
  whole: Float64Array;
  first: Float64Array[];
  total: Float64Array[];
}

/**
 * Sobol's indices of p for t uniform on the cube or on its steps. The intervals come from draws of f around p, and are
 * even about the root of an index: an error only ever adds to the share of an idle variable, whose interval must reach 0.
 */
export function sobolIndices(series: SparseSeries, steps: readonly Steps[], margins: Margins): SobolIndices[] {
  const { uncertainty, errorBound, confidence } = margins;
  const { terms, draws, unit } = drawsAround(series, margins);
  const { whole, first, total } = variancesOf(terms, draws, steps);
  const deviation = Math.sqrt(Math.max(0, whole[0]));
  const sharesOf = (part: Float64Array): Float64Array =>
    part.map((own, s) => (whole[s] > 0 ? clamp(own / whole[s], 0, 1) : 0));
  const intervalOf = (shares: Float64Array, isTotal: boolean): [number, number] => {
    const root = Math.sqrt(shares[0]);
    // Without draws, each of the two deviations in the root is off by at most the bound.
    const off = (uncertainty?.rest ?? errorBound ?? 0) / unit / deviation || 0;
    const moves = shares.map((share) => Math.abs(Math.sqrt(share) - root));
    const drawn = COHERENCE * quantile(moves, confidence);
    const [down, up] = uncertainty
      ? [root - drawn, Math.hypot(root + drawn, isTotal ? off / 2 : 0)]
      : [(root - off) / (1 + off), (root + off) / Math.max(0, 1 - off)];
    const lower = Math.max(0, down || 0) ** 2 / (uncertainty ? 1 + (off / 2) ** 2 : 1);
    return [Math.min(shares[0], lower), clamp(up ** 2 || 0, shares[0], 1)];
  };
  return steps.map((_, j) => {
    const [alone, withOthers] = [sharesOf(first[j]), sharesOf(total[j])];
    return {
      first: alone[0],
      total: withOthers[0],
      ...((uncertainty || errorBound !== undefined) && {
        firstInterval: intervalOf(alone, false),
        totalInterval: intervalOf(withOthers, true),
      }),
    };
  });
}

/** For each term but the constant: its coefficient in p, and then in each draw if it is uncertain. Those come first. */
function drawsAround(
  { indices, coefficients }: SparseSeries,
  { uncertainty, confidence }: Margins,
): { terms: Term[]; draws: Float64Array[]; unit: number } {
  const { indices: uncertain = [], rows = [] } = uncertainty ?? {};
  const { distinct, placeOf } = merged([...uncertain, ...indices]);
  const doubted = new Set(placeOf.subarray(0, uncertain.length)).size;
  const draws = distinct.map((_, k) => new Float64Array(k < doubted ? 1 + DRAWS : 1));
  const unit = largest(coefficients.map((c, i) => (indices[i].some(Boolean) ? Math.abs(c) : 0))) || 1;
  const random = new Random(1);
  const level = twoSidedLevel(1 - confidence, NORMAL);
  for (const row of rows) {
    const normals = tabulate(1 + DRAWS, (s) => (s === 0 ? 0 : random.normal() / level));
    for (const [k, value] of row.entries()) addMultiple(draws[placeOf[k]], value / unit, normals);
  }
  for (const [i, c] of coefficients.entries()) {
    const own = draws[placeOf[uncertain.length + i]];
    for (let s = 0; s < own.length; s++) own[s] += c / unit;
  }
  const varies = (_: unknown, k: number): boolean => distinct[k].some(Boolean);
  return { terms: distinct.filter(varies), draws: draws.filter(varies), unit };
}

/**
 * Exactly. The Tₖ are not orthogonal under a uniform law, so a variance is a sum over pairs of terms. For a pair, each
 * variable has a mean product G, a product of means M, and C = G − M. Then Var E[p|tⱼ] sums Cⱼ·Π M over the other
 * variables, E Var[p|the others] sums Cⱼ·Π G, and Var p sums Π G − Π M.
 */
function variancesOf(terms: readonly Term[], draws: readonly Float64Array[], steps: readonly Steps[]): Variances {
  const count = steps.length;
  const size = draws[0]?.length ?? 1;
  const means = steps.map((own, j) => meansOn(own, 2 * terms.reduce((most, term) => Math.max(most, term[j]), 0)));
  // The last entry of each is for the pairs that all the draws share.
  const sums = (): Float64Array => new Float64Array(size + 1);
  const [whole, first, total] = [sums(), steps.map(sums), steps.map(sums)];
  const [G, M] = [new Float64Array(count), new Float64Array(count)];
  for (let a = 0; a < terms.length; a++) {
    for (let b = 0; b <= a; b++) {
      const [one, other] = [terms[a], terms[b]];
      let j = 0;
      for (; j < count && (steps[j] || (one[j] + other[j]) % 2 === 0); j++) {
        // Tₖ·Tₗ = (Tₖ₊ₗ + T|ₖ₋ₗ|)/2
        G[j] = (means[j][one[j] + other[j]] + means[j][Math.abs(one[j] - other[j])]) / 2;
        M[j] = means[j][one[j]] * means[j][other[j]];
      }
      // A pair that is odd in any continuous variable has no mean.
      if (j < count) continue;
      const [left, right] = [draws[a], draws[b]];
      for (j = 0; j < count; j++) {
        if (one[j] === 0 || other[j] === 0) continue;
        const weight = (a === b ? 1 : 2) * (G[j] - M[j]);
        let [alone, withOthers, telescoped] = [weight, weight, weight];
        for (let i = 0; i < count; i++) {
          if (i === j) continue;
          alone *= M[i];
          withOthers *= G[i];
          telescoped *= i < j ? M[i] : G[i];
        }
        for (let s = 0, at = right.length > 1 ? 0 : size; s < right.length; s++, at++) {
          const product = left[left.length > 1 ? s : 0] * right[s];
          first[j][at] += alone * product;
          total[j][at] += withOthers * product;
          whole[at] += telescoped * product;
        }
      }
    }
  }
  const joined = (own: Float64Array): Float64Array => own.subarray(0, size).map((value) => value + own[size]);
  return { whole: joined(whole), first: first.map(joined), total: total.map(joined) };
}
