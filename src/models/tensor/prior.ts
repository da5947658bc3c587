import type { Term } from "../../math/chebyshev/tensor.ts";
import { tabulate } from "../../math/statistics/arrays.ts";
import type { ChoiceCounts } from "../../space/choices.ts";
import { MAX_VARIABLES } from "../../space/variable.ts";
import { DECAY_HYPERPRIOR, EFFECT_DOF, HYPERPRIOR, LOOSER } from "./tuning.ts";

export const MAX_DEGREE = 128;

/**
 * The parameters of the prior variance of a term with the degrees kⱼ, in the set S of variables where those are not 0:
 *
 *   ln λ = level + |S|·order + (an effect of S) + Σ (an effect of j + an effect of kⱼ in j) − decay.
 *
 * Variable j decays by Dⱼ = α ln kⱼ + β(kⱼ − 1) + γ(kⱼ − 1)², which spans rough, analytic and entire functions. `roundness`
 * takes the whole decay from ΣDⱼ, as for a product, towards √ΣDⱼ², as for a radial function. The effects let an idle
 * variable, an absent interaction or a symmetry drop out.
 */
export type Prior = Float64Array;

/** Larger sets than this have no effect of their own, and share one. */
const LARGEST_SET = 3;

/** The number of sets of at most `size` among so many variables. */
function setsAmong(variables: number, size: number): number {
  return size === 0 || variables === 0 ? 1 : setsAmong(variables - 1, size) + setsAmong(variables - 1, size - 1);
}

/** By their size, how many sets come before those whose last variable is j. Summed over a set's members, that ranks it. */
const SETS_BEFORE = Array.from({ length: LARGEST_SET + 1 }, (_, size) =>
  tabulate(MAX_VARIABLES, (j) => setsAmong(j, size)),
);

const [LEVEL, ORDER, ROUNDNESS] = [0, 1, 2];
const OF_VARIABLE = 3;
const DECAY = OF_VARIABLE + MAX_VARIABLES;
const OF_SET = DECAY + 3 * MAX_VARIABLES;
const OF_DEGREE = OF_SET + setsAmong(MAX_VARIABLES, LARGEST_SET) + 1;
const PARAMETERS = OF_DEGREE + MAX_VARIABLES * (MAX_DEGREE + 1);
/** After the parameters comes a 1 for each variable with choices. All its degrees from 1 on have the same variance. */
const HAS_CHOICES = PARAMETERS;

/** A parameter's mean and deviation before any data. */
export function hyperprior(index: number): number[] {
  if (index === LEVEL) return HYPERPRIOR.level;
  if (index === ORDER) return HYPERPRIOR.order;
  if (index === ROUNDNESS) return HYPERPRIOR.roundness;
  if (index < DECAY) return HYPERPRIOR.variable;
  if (index < OF_SET) return [DECAY_HYPERPRIOR.means[(index - DECAY) % 3], DECAY_HYPERPRIOR.deviation];
  return index < OF_DEGREE ? HYPERPRIOR.set : HYPERPRIOR.degree;
}

export function logHyperprior(prior: Prior): number {
  let total = 0;
  for (let index = 0; index < PARAMETERS; index++) {
    if (index >= OF_SET && prior[index] === 0) continue;
    const [mean, deviation] = hyperprior(index);
    const square = ((prior[index] - mean) / deviation) ** 2;
    total -= index < OF_SET ? square / 2 : ((EFFECT_DOF + 1) / 2) * Math.log1p(square / EFFECT_DOF);
  }
  return total;
}

/** The precision of the Gaussian whose log density has the hyperprior's slope at this value. */
export function precisionOf(index: number, value: number): number {
  const [, deviation] = hyperprior(index);
  return index < OF_SET ? deviation ** -2 : (EFFECT_DOF + 1) / (EFFECT_DOF * deviation ** 2 + value * value);
}

export function firstPrior(choices: ChoiceCounts = []): Prior {
  return tabulate(HAS_CHOICES + MAX_VARIABLES, (index) =>
    index < HAS_CHOICES ? hyperprior(index)[0] : Math.sign(choices[index - HAS_CHOICES] ?? 0),
  );
}

/** ln λ in three parts that add up to it. Only `decay` changes smoothly with the degrees. */
interface LogVariance {
  level: number;
  ofDegrees: number;
  decay: number;
}

/** `onSlope` is told the derivative by each parameter that the term has. */
export function logVariance(prior: Prior, term: Term, onSlope?: (index: number, slope: number) => void): LogVariance {
  let [set, size, level, ofDegrees, total, squares] = [0, 0, prior[LEVEL], 0, 0, 0];
  for (let j = term.length - 1; j >= 0; j--) {
    if (term[j] === 0) continue;
    const degree = prior[HAS_CHOICES + j] ? 1 : term[j];
    const own = decayPart(prior, j, degree, 0) + decayPart(prior, j, degree, 1) + decayPart(prior, j, degree, 2);
    set = size < LARGEST_SET ? set + SETS_BEFORE[LARGEST_SET - size][j] : OF_DEGREE - OF_SET - 1;
    size++;
    level += prior[ORDER] + prior[OF_VARIABLE + j];
    ofDegrees += prior[degreeIndex(j, degree)];
    total += own;
    squares += own * own;
  }
  // Values lie in [-1, 1], so the constant term is of about that size.
  if (size === 0) return { level: 0, ofDegrees: 0, decay: 0 };
  const roundness = Math.min(1, Math.max(0, prior[ROUNDNESS]));
  const norm = Math.sqrt(squares);
  if (onSlope) {
    onSlope(LEVEL, 1);
    onSlope(ORDER, size);
    onSlope(OF_SET + set, 1);
    onSlope(ROUNDNESS, roundness === prior[ROUNDNESS] ? total - norm : 0);
    for (let j = 0; j < term.length; j++) {
      if (term[j] === 0) continue;
      onSlope(OF_VARIABLE + j, 1);
      const degree = prior[HAS_CHOICES + j] ? 1 : term[j];
      onSlope(degreeIndex(j, degree), 1);
      const parts = [0, 1, 2].map((kind) => decayPart(prior, j, degree, kind));
      const weight = 1 - roundness + (roundness * (parts[0] + parts[1] + parts[2])) / (norm || 1);
      for (const [kind, part] of parts.entries()) onSlope(DECAY + 3 * j + kind, -weight * part);
    }
  }
  return { level: level + prior[OF_SET + set], ofDegrees, decay: -(total + roundness * (norm - total)) };
}

function degreeIndex(variable: number, degree: number): number {
  return OF_DEGREE + variable * (MAX_DEGREE + 1) + degree;
}

function decayPart(prior: Prior, variable: number, degree: number, kind: number): number {
  const shape = kind === 0 ? Math.log(degree) : kind === 1 ? degree - 1 : (degree - 1) * (degree - 1);
  return Math.exp(prior[DECAY + 3 * variable + kind]) * shape;
}

/** Keeps 1/λ finite. */
const bounded = (logarithm: number): number => Math.exp(Math.min(5, Math.max(-200, logarithm)));

export function priorVariance(prior: Prior, term: Term): number {
  const { level, ofDegrees, decay } = logVariance(prior, term);
  return bounded(level + ofDegrees + decay);
}

/** The reference prior. It shrinks far less, so the difference of the two fits estimates the shrinkage bias. */
export function looseVariance(prior: Prior, term: Term): number {
  const { level, ofDegrees, decay } = logVariance(prior, term);
  return bounded(LOOSER.level + level + Math.max(ofDegrees, LOOSER.ofDegrees * ofDegrees) + LOOSER.decay * decay);
}
