import { invalidField } from "../../failure.ts";
import { compileFormula } from "../../math/formula/compile.ts";
import type { Formula } from "../../math/formula/operators.ts";
import { withoutCodes } from "../samples.ts";
import { type Draw, type NoiseLaw, standardNoise } from "./noise.ts";
import { presetNamed } from "./presets.ts";
import type { Simulation } from "./simulations.ts";
import type { SyntheticSpec } from "./spec.ts";

/** A synthetic oracle with its preset applied and its formulas compiled. */
export interface Model {
  f: Formula;
  sigma: Formula;
  noise: NoiseLaw;
  draw: Draw;
  correlation: number;
  simulation?: Simulation;
}

/** Where f is one of the error codes in `missing`, it is undefined. */
export function buildModel(spec: SyntheticSpec, missing?: readonly number[]): Model {
  const preset = presetNamed(spec.preset);
  const noise = spec.noise ?? preset?.noise ?? "normal";
  const formula = compileFormula(spec.f ?? preset?.f ?? 0);
  const screen = withoutCodes(missing);
  const f: Formula = (x) => screen(formula(x));
  return {
    f,
    sigma: noise === "bernoulli" ? coinSigma(f) : nonNegative(compileFormula(spec.sigma ?? preset?.sigma ?? 0), f),
    noise,
    draw: standardNoise(noise, spec.degreesOfFreedom),
    correlation: spec.correlation ?? preset?.correlation ?? 0,
    simulation: preset?.simulation,
  };
}

function nonNegative(sigma: Formula, f: Formula): Formula {
  return (x) => {
    const value = sigma(x);
    if (value < 0 && Number.isFinite(f(x)))
      throw invalidField("/oracle/sigma", `is ${value} at x = ${x}, but noise cannot be negative; wrap it in abs(…)`);
    return Math.abs(value);
  };
}

function coinSigma(f: Formula): Formula {
  return (x) => {
    const p = f(x);
    if (Number.isFinite(p) && (p < 0 || p > 1))
      throw invalidField(
        "/oracle/f",
        `is ${p} at x = ${x}, but for bernoulli noise it must be a probability, from 0 to 1`,
      );
    return Math.sqrt(p * (1 - p));
  };
}
