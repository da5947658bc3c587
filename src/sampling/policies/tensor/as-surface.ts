import type { Variable } from "../../../space/variable.ts";
import { inABox } from "../../../results/found.ts";
import type { Estimate } from "../../../results/types.ts";
import type { SurfaceEstimate } from "./types.ts";

/** A curve in the form that a list of one variable asks for. */
export function asSurface<Own extends Estimate>(
  { degree, domain, xScale, nodes, found, ...rest }: Own,
  variable: Variable,
): SurfaceEstimate & Omit<Own, keyof Estimate> {
  return {
    variables: [variable],
    indices: rest.coefficients.map((_, k) => [k]),
    ...rest,
    ...(nodes && { nodes: { ...nodes, x: nodes.x.map((x) => [x]) } }),
    ...(found && { found: found.map(inABox) }),
  } as SurfaceEstimate & Omit<Own, keyof Estimate>;
}
