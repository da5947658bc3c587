import type { Domain } from "../../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { valuesToCoefficients } from "../../../math/chebyshev/transform.ts";
import { dot } from "../../../math/linear/cholesky.ts";
import { clamp, indexOf, indicesWhere } from "../../../math/statistics/arrays.ts";
import type { Nodes } from "../../../samples/samples.ts";

/** The polynomial through the values on a Chebyshev grid. */
interface Interpolant {
  coefficients: Float64Array;
  /** For each node that has a value, whether it is on that grid. The others are checks. */
  isOnGrid: boolean[];
}

/** Each point without a value costs a transform. */
const MOST_HOLES = 32;
/** The equations of holes that lie apart are nearly diagonal, so Gauss-Seidel settles them in this many sweeps. */
const SWEEPS = 40;

/** The interpolant on the finest of the nested grids that was asked in full, unless it has under a quarter of the nodes. */
export function interpolate(nodes: Nodes, domain: Domain): Interpolant | undefined {
  const size = nodes.x.length;
  for (let intervals = 2 ** Math.floor(Math.log2(size - 1)); intervals >= Math.max(16, size / 4); intervals /= 2) {
    const grid = chebyshevPoints(intervals + 1, domain);
    const at = Array.from(grid, (x) => indexOf(nodes.x, x));
    if (at.some((i, k) => nodes.x[i] !== grid[k])) continue;
    const holes = indicesWhere(at.length, (k) => nodes.count[at[k]] === 0);
    if (holes.length > Math.min(MOST_HOLES, intervals / 16)) return undefined;
    const onGrid = new Set(at);
    return {
      coefficients: bridge(valuesToCoefficients(Float64Array.from(at, (i) => nodes.mean[i])), holes),
      isOnGrid: indicesWhere(size, (i) => nodes.count[i] > 0).map((i) => onGrid.has(i)),
    };
  }
  return undefined;
}

/** Fills in the missing values so as to minimise the 2-norm of the last coefficients. */
function bridge(coefficients: Float64Array, holes: number[]): Float64Array {
  const length = clamp(32 * holes.length, coefficients.length >> 5, coefficients.length >> 2);
  const from = coefficients.length - length;
  const cardinals = holes.map((hole) => valuesToCoefficients(coefficients.map((_, k) => Number(k === hole))));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const cardinal of cardinals) {
      const excess = dot(coefficients, from, cardinal, from, length) / dot(cardinal, from, cardinal, from, length);
      for (let k = 0; k < coefficients.length; k++) coefficients[k] -= excess * cardinal[k];
    }
  }
  return coefficients;
}
