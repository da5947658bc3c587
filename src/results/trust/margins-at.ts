import { basisAt, chunksOf, type Points } from "../../math/chebyshev/tensor.ts";
import { type Rows, transposed } from "../../math/linear/products.ts";
import { squaredNorms, stacked } from "../../math/linear/vectors.ts";
import type { Uncertainty } from "../types.ts";

/** How far f may be from p at each point alone, on the y scale. `multiply` is A·Bᵀ, which a page does without WebAssembly. */
export function marginsAt(
  { uncertainty, errorBound = Infinity }: { uncertainty?: Uncertainty; errorBound?: number },
  points: Points,
  multiply: (a: Rows, b: Rows, shape: "full") => Rows,
): Float64Array {
  const margins = points[0].map(() => errorBound);
  if (!uncertainty) return margins;
  const { indices, rows, rest } = uncertainty;
  if (rows.length === 0 || indices.length === 0) return margins.fill(Math.min(rest, errorBound));
  const series = stacked(rows.map((row) => Float64Array.from(row)));
  for (const { from, chunk } of chunksOf(points)) {
    const squares = squaredNorms(multiply(transposed(basisAt(indices, chunk)), series, "full"));
    margins.set(
      squares.map((own) => Math.min(errorBound, Math.sqrt(own + rest * rest))),
      from,
    );
  }
  return margins;
}
