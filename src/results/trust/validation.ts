import { difference, norm } from "../../math/linear/vectors.ts";
import { listOf, mean } from "../../math/statistics/arrays.ts";
import { MAX_LISTED_NODES, type Validation } from "../types.ts";

/** How well each node's mean was `predicted` without it. */
export function validationOf(observed: Float64Array, predicted: Float64Array): Validation | undefined {
  const average = mean(observed);
  const [missed, spread] = [norm(difference(predicted, observed)), norm(observed.map((y) => y - average))];
  if (!Number.isFinite(missed)) return undefined;
  return {
    rmsError: missed / Math.sqrt(observed.length),
    q2: spread > 0 ? Math.max(-Number.MAX_VALUE, 1 - (missed / spread) ** 2) : 0,
    ...(observed.length <= MAX_LISTED_NODES && { predicted: listOf(predicted) }),
  };
}
