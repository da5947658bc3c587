import { type Domain, fromUnit } from "../../../math/chebyshev/domain.ts";
import { valuesOf } from "../../../math/chebyshev/evaluator.ts";
import { mean, sum } from "../../../math/statistics/arrays.ts";
import { hasRepeats, repeatsAgree } from "../../../samples/nodes.ts";
import type { Samples } from "../../../samples/samples.ts";
import { quote, roughly, type Warning } from "../../../warnings.ts";
import { ORACLE_ROUNDING, type Units } from "../../units.ts";
import type { Estimation } from "../estimation.ts";
import type { FitSettings } from "../fit.ts";
import { chiSquare, type Observations } from "../regression/observations.ts";
import { estimateEvenly } from "./even-resolution.ts";
import { findMemory, type Memory, memoryWarning } from "./memory.ts";
import { observe } from "./observe.ts";
import { type Oscillation, oscillationIn } from "./oscillation.ts";
import { devianceOf, withOwnScatter } from "./scatter.ts";

/** An estimate that takes the noise of different rows for independent, and f for smooth. */
export type Estimator = (samples: Samples, settings: FitSettings) => Estimation;

/** The deviance that a parameter must earn. Following autoregressive noise earns about 3.3 a term. */
const PRICE = 4;

/** One way to explain the rows. */
interface Account {
  estimation: Estimation;
  cost: number;
  /** What it takes for noise, and is not. */
  oscillation: Oscillation | undefined;
}

/** The cheapest account of rows without lines: a smooth f, one with fine detail throughout, or noise with a memory. */
export function estimateRest(samples: Samples, settings: FitSettings, estimator: Estimator): Estimation {
  const { domain } = settings;
  const { data, units } = observe(samples, domain);
  const accountOf = (estimation: Estimation): Account => account(estimation, data, units);
  let best = accountOf(estimator(samples, settings));
  const memory = believable(findMemory(data), samples, units);
  const memoryCost = memory
    ? devianceOf(memory.innovations) + (PRICE + 1) * memory.parameters
    : Number.POSITIVE_INFINITY;
  if (best.oscillation) {
    const even = accountOf(estimateEvenly(samples, domain, (moved) => estimator(moved, settings)));
    if (even.cost < best.cost) best = even;
  }
  if (memory && memoryCost < best.cost) {
    const { count } = samples.nodes;
    const variance = memory.longRunVariance.map((value, i) => value * count[i] * units.spread ** 2);
    const estimation = estimator({ ...samples, noise: { variance, dof: count.map(() => memory.dof) } }, settings);
    return {
      ...estimation,
      noise: { ...estimation.noise, variance: memory.variance.map((value, i) => value * count[i] * units.spread ** 2) },
      warnings: [...estimation.warnings, memoryWarning(memory)],
    };
  }
  const { estimation, oscillation } = best;
  if (!oscillation) return estimation;
  return {
    ...estimation,
    unresolved(chance, ...rest) {
      const own = estimation.unresolved(chance, ...rest);
      return own.length > 0 ? own : [oscillationWarning(oscillation, units, domain)];
    },
  };
}

function account(estimation: Estimation, data: Observations, { centre, spread }: Units): Account {
  const { smoothing, analysis } = estimation.fit;
  const fitted = valuesOf(estimation.coefficients, data.t);
  const residuals = withOwnScatter({ ...data, y: data.y.map((y, i) => y - (fitted[i] - centre) / spread) });
  const leverage = sum(smoothing.variance.map((value, i) => Math.min(1, value / analysis.input.data.variance[i])));
  const parameters = smoothing.model ? leverage : smoothing.coefficients.length;
  const kept = 1 - Math.min(0.9, parameters / data.t.length);
  // It must show under both weights: between rare events, the rows' own make a run of equal values look loud.
  const level = chiSquare({ ...residuals, variance: data.variance }) / data.t.length;
  const under = (variance: Float64Array): Oscillation | undefined =>
    oscillationIn({ ...residuals, variance: variance.map((value) => value / kept) });
  const found = level > 0 && under(data.variance.map((variance) => level * variance)) && under(residuals.variance);
  return {
    estimation,
    cost: devianceOf(residuals) - data.t.length * Math.log(kept) + PRICE * parameters,
    oscillation: found && found.amplitude > ORACLE_ROUNDING ? found : undefined,
  };
}

/** Noise with a memory must be no louder than the rows are known to have. */
function believable(memory: Memory | undefined, { nodes, noise }: Samples, { spread }: Units): Memory | undefined {
  if (!memory || (hasRepeats(nodes) && !repeatsAgree(nodes))) return undefined;
  const excess = noise
    ? mean(memory.variance.map((value, i) => (value * nodes.count[i] * spread ** 2) / noise.variance[i]))
    : 1;
  return excess < 2 ? memory : undefined;
}

function oscillationWarning({ from, to, period, amplitude }: Oscillation, { spread }: Units, domain: Domain): Warning {
  const x = (t: number): string => quote(fromUnit(t, domain), domain);
  const length = fromUnit((from + to + period) / 2, domain) - fromUnit((from + to - period) / 2, domain);
  return {
    code: "unresolved",
    message:
      `f is not resolved: between x = ${x(from)} and ${x(to)} the rows swing about the result by ${roughly(amplitude * spread)} or so, ` +
      `with a period near ${roughly(length)}. If that is part of f, fit a shorter stretch or add rows. ` +
      "Until then errorBound is only an estimate.",
  };
}
