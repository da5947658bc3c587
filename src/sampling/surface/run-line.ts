import { outliersWarning } from "../../estimate/outliers.ts";
import { domainOf, type Variable } from "../../math/chebyshev/box.ts";
import { inABox } from "../goal/goal.ts";
import { type Oracle, recording } from "../oracle.ts";
import type { Estimate } from "../result.ts";
import { runMethod } from "../run-method.ts";
import type { SurfaceEstimate, SurfaceOptions, SurfaceResult } from "./types.ts";

/** One variable has a method of its own, which is more accurate. Only the form of its result changes. */
export async function runLine(
  { variables, onEstimate, ...options }: SurfaceOptions,
  oracle: Oracle,
): Promise<SurfaceResult> {
  const [variable] = variables;
  const recorded = recording(oracle, options.inherited);
  const result = await runMethod(
    {
      ...options,
      method: "adaptive",
      domain: domainOf(variable),
      step: variable.step,
      dependentNoise: false,
      onEstimate: onEstimate && ((estimate) => onEstimate(asSurface(estimate as Estimate, variable))),
    },
    recorded.oracle,
  );
  const { method, seed, stoppedBy, warnings } = result;
  return {
    ...asSurface(result, variable),
    method,
    seed,
    stoppedBy,
    warnings: [...outliersWarning(recorded.answers), ...warnings],
  };
}

export function asSurface(
  { coefficients, errorBound, confidence, samplesUsed, nodes, band, found }: Estimate,
  variable: Variable,
): SurfaceEstimate {
  return {
    variables: [variable],
    coefficients,
    indices: coefficients.map((_, k) => [k]),
    errorBound,
    confidence,
    samplesUsed,
    ...(nodes && { nodes: { ...nodes, x: nodes.x.map((x) => [x]) } }),
    ...(band && { band }),
    ...(found && { found: found.map(inABox) }),
  };
}
