import { invalidField } from "../../failure.ts";
import { compileFormula } from "../../math/formula/compile.ts";
import type { Formula } from "../../math/formula/operators.ts";
import { type Names, quotePoint } from "../../math/point.ts";
import { withoutCodes } from "../samples.ts";
import { type Draw, type NoiseLaw, standardNoise } from "./noise.ts";
import { presetNamed } from "./presets.ts";
import type { Simulation } from "./simulations.ts";
import type { SyntheticSpec } from "./spec.ts";

/** One output of a synthetic oracle, with its preset applied and its formulas compiled. */
export interface SyntheticModel {
  names: Names;
  f: Formula;
  sigma: Formula;
  noise: NoiseLaw;
  draw: Draw;
  correlation: number;
  simulation?: Simulation;
}

/** Where f is one of the error codes in `missing`, it is undefined. */
export function buildModel(
  spec: SyntheticSpec,
  missing?: readonly number[],
  names?: Names,
  output = 0,
): SyntheticModel {
  const own = <T>(given: T | T[]): T => (Array.isArray(given) ? given[output] : given);
  const preset = presetNamed(spec.preset);
  const noise = spec.noise ?? preset?.noise ?? "normal";
  const formula = compileFormula(own(spec.f ?? preset?.f ?? 0), names);
  const screen = withoutCodes(missing);
  const f: Formula = (x) => screen(formula(x));
  return {
    names,
    f,
    sigma:
      noise === "bernoulli"
        ? coinSigma(f, names)
        : nonNegative(compileFormula(own(spec.sigma ?? preset?.sigma ?? 0), names), f, names),
    noise,
    draw: standardNoise(noise, spec.degreesOfFreedom),
    correlation: spec.correlation ?? preset?.correlation ?? 0,
    simulation: preset?.simulation,
  };
}

function nonNegative(sigma: Formula, f: Formula, names: Names): Formula {
  return (x) => {
    const value = sigma(x);
    if (value < 0 && Number.isFinite(f(x)))
      throw invalidField(
        "/oracle/sigma",
        `is ${value} at ${quotePoint(x, names)}, but noise cannot be negative; wrap it in abs(…)`,
      );
    return Math.abs(value);
  };
}

function coinSigma(f: Formula, names: Names): Formula {
  return (x) => {
    const p = f(x);
    if (Number.isFinite(p) && (p < 0 || p > 1))
      throw invalidField(
        "/oracle/f",
        `is ${p} at ${quotePoint(x, names)}, but for bernoulli noise it must be a probability, from 0 to 1`,
      );
    return Math.sqrt(p * (1 - p));
  };
}
