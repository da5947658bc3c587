import { Assessment } from "../../bound/assess.ts";
import { spaceAroundDegree } from "../../bound/error-space.ts";
import type { Flaw } from "../../bound/flaws.ts";
import { findJumps } from "../../bound/jumps.ts";
import { type Observations, residualsOf } from "../../regression/observations.ts";
import { ORACLE_ROUNDING, standardise, unitsOf } from "../../regression/units.ts";
import { largest, mean, sum } from "../../statistics/arrays.ts";
import type { Variances } from "../../statistics/pooled-variance.ts";
import type { Nodes } from "../nodes.ts";
import { overallDof, repeatsAgree, slackOf } from "../noise.ts";
import type { Options } from "../options.ts";
import type { Result, Warning } from "../result.ts";
import { scatterWarning, unresolvedWarning } from "../wording.ts";

/** An interpolant cut at `degree`, and the nodes with values that it came from. */
export interface Truncation {
  interpolant: Float64Array;
  degree: number;
  nodes: Nodes;
  t: Float64Array;
  fitted: Float64Array;
  noise: Variances;
}

/** With this many nodes, noise alone never drives Cp to its highest degree. */
const MANY_NODES = 200;

const NO_REPEATS: Warning = {
  code: "sparse-data",
  message:
    "With one sample at each x, noise that the x share cannot be told from f, and errorBound leaves it out. " +
    "Use a method that repeats its samples.",
};

/** The paper gives no bound that can be computed. This one is ours, and changes nothing in the polynomial. */
export function judge(truncation: Truncation, options: Options): Pick<Result, "errorBound" | "warnings"> {
  const { interpolant, degree, nodes, t, noise } = truncation;
  const { confidence, dependentNoise, domain, maxDegree } = options;
  const raw = { t, y: nodes.mean, variance: noise.variance.map((variance, i) => variance / nodes.count[i]) };
  const units = unitsOf(raw);
  const { centre, spread } = units;
  const data = standardise(raw, units);
  const fitted = truncation.fitted.map((value) => (value - centre) / spread);
  const dof = overallDof(noise.dof, raw.variance);
  const slack = slackOf(nodes, noise);
  let { errorBound, flaw } = new Assessment({
    data,
    fitted,
    dof,
    dependentNoise,
    slack,
    flaws: findJumps(data, slack, dof),
    rounding: units.rounding * (degree + 2),
    space: spaceAroundDegree(degree, t.length),
    trustFloor: 1,
  }).verdict(1 - confidence);

  const residuals = residualsOf(data, fitted);
  // Cp stops at half the nodes. If it wanted all of that, the half that it took for noise is part of f.
  if (degree >= 0.45 * interpolant.length && (flaw || t.length >= MANY_NODES)) {
    const tail = tailFlaw(residuals, interpolant.subarray(degree + 1), spread);
    [errorBound, flaw] = [Math.max(errorBound, tail.error), flaw ?? tail];
  }

  const capped = degree === maxDegree;
  const isFrozen = flaw?.kind === "misfit" && repeatsAgree(nodes) && degree < t.length / 3 && !capped;
  const scatter = Math.sqrt(mean(residuals.y.map((residual) => residual ** 2)));
  const remedy = "raise the budget or use the adaptive method";
  const warnings = [
    ...(isFrozen ? [scatterWarning(scatter * spread)] : []),
    ...unresolvedWarning(flaw, { domain, spread, capped, remedy }),
    ...(dependentNoise && largest(nodes.count) === 1 ? [NO_REPEATS] : []),
  ];
  return { errorBound: errorBound * spread, warnings: isFrozen && scatter < ORACLE_ROUNDING ? [] : warnings };
}

/** The coefficients that the nodes could not see add up to about three times as much again as those that were cut off. */
function tailFlaw({ t, y }: Observations, tail: Float64Array, spread: number): Flaw {
  const sizes = y.map(Math.abs);
  const seen = largest(sizes);
  const worst = sizes.indexOf(seen);
  return {
    kind: "misfit",
    from: t[worst - 1] ?? -1,
    to: t[worst + 1] ?? 1,
    seen,
    error: (4 * sum(tail.map(Math.abs))) / spread,
  };
}
