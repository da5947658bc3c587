import { haltonPoint } from "./spread.ts";
import type { Variable } from "./variable.ts";

/** For each variable, how many choices it has: 0 if its values are in order. */
export type ChoiceCounts = readonly number[];

export function choiceCounts(variables: readonly Variable[]): ChoiceCounts {
  return variables.map(({ choices }) => choices?.length ?? 0);
}

/** The index of the choice that is nearest to t in [-1, 1]. */
export function choiceAt(t: number, count: number): number {
  return Math.round(((t + 1) / 2) * (count - 1));
}

/** The t of the choice that a share in [0, 1] falls to, where all have equal parts. */
export function choiceOfShare(share: number, count: number): number {
  return (2 * Math.min(count - 1, Math.floor(share * count))) / (count - 1) - 1;
}

/** Point k of a sequence in the cube, with its choices dealt evenly: the first and last are no edges. */
export function withEqualShares(
  t: number[],
  k: number,
  shifts: readonly number[],
  variables: readonly Variable[],
): number[] {
  if (!variables.some(({ choices }) => choices)) return t;
  const shares = haltonPoint(k, shifts);
  return variables.map(({ choices }, j) => (choices ? choiceOfShare(shares[j], choices.length) : t[j]));
}

/** Whether f is a curve: it has one variable, whose values are in order. */
export function isLine({ variables }: { variables: readonly Variable[] }): boolean {
  return variables.length === 1 && !variables[0].choices;
}
