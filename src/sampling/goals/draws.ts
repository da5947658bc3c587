import { rowProducts } from "../../math/linear/products.ts";
import { rowOf, scaled, stacked } from "../../math/linear/vectors.ts";
import { tabulate } from "../../math/statistics/arrays.ts";
import { Random } from "../../math/statistics/random.ts";
import type { Candidate } from "./candidates.ts";

export const DRAWS = 96;

/** Where each of some curves that fit the samples is lowest, and its distance from the estimate there. */
export function drawMinima(sites: Candidate[], rows: "own" | "loose"): { site: Candidate; error: number }[] {
  const random = new Random(0);
  const { length } = sites[0][rows];
  const halves = Array.from({ length: DRAWS / 2 }, () => tabulate(length, () => random.normal()));
  // Each draw has its mirror image, so that their errors cancel where the minimum stays put.
  const draws = halves.flatMap((draw) => [draw, scaled(draw, -1)]);
  const errors = rowProducts(stacked(draws), stacked(sites.map((site) => site[rows])));
  const values = Float64Array.from(sites, ({ value }) => value);
  return draws.map((_, k) => {
    const error = rowOf(errors, k);
    let best = 0;
    for (let i = 1; i < values.length; i++) if (values[i] + error[i] < values[best] + error[best]) best = i;
    return { site: sites[best], error: error[best] };
  });
}
