import { type Domain, domainOn, toUnit, type XScale } from "../math/chebyshev/domain.ts";
import { clamp, tabulate } from "../math/statistics/arrays.ts";

export const MAX_VARIABLES = 20;
export const MAX_CHOICES = 20;

/** An input, as a request names it and its result repeats it. */
export interface Variable {
  name: string;
  domain: [number, number];
  scale?: XScale;
  step?: number;
  /** Strings with no order. Inside, and in the series, each is its index: the domain is [0, n - 1] and the step 1. */
  choices?: string[];
}

/** All of a run's choices as one text, if it has any. Samples hold indices, which mean the same only while this does. */
export function choicesOf({ variables = [] }: { variables?: readonly Variable[] }): string | undefined {
  const lists = variables.flatMap(({ name, choices }) => (choices ? [`${name}=${JSON.stringify(choices)}`] : []));
  return lists.join(" ") || undefined;
}

/** Why an x that a user gives does not name its choices, if it does not. An index could be taken for a choice like "2". */
export function choiceObjection(x: readonly unknown[], variables: readonly Variable[] = []): string | undefined {
  const odd = variables.find(({ choices }, j) => choices && x[j] !== null && !choices.includes(x[j] as string));
  return odd && `must have for ${odd.name} one of ${JSON.stringify(odd.choices)}`;
}

/** An x as users see it, with each choice as its string. */
export function spelt(x: readonly number[], variables: readonly Variable[]): (number | string)[] {
  return x.map((value, j) => variables[j]?.choices?.[Math.round(value)] ?? value);
}

/** An x as it is held inside, with each choice as its index. NaN stands for whatever is not a value of its kind. */
export function indexed(x: readonly unknown[], variables: readonly Variable[]): number[] {
  return x.map((value, j) => {
    const choices = variables[j]?.choices;
    if (choices && typeof value === "string") return choices.includes(value) ? choices.indexOf(value) : NaN;
    // Saved samples hold the index.
    return typeof value === "number" && (!choices || value in choices) ? value : NaN;
  });
}

export function domainOf({ domain, scale }: Variable): Domain {
  return domainOn(domain, scale);
}

/** How many values a variable can take. The allowance lets [0, 0.3] have a third step of 0.1, which rounding would lose. */
export function levelsOf({ domain: [a, b], step }: Variable): number {
  return step === undefined ? Infinity : Math.floor((b - a) / step + 1e-9) + 1;
}

/** The value of a variable that is nearest to x, in a part of its domain if one is given. */
export function nearestValue(x: number, variable: Variable, part?: Domain): number {
  const { domain, step = 0 } = variable;
  if (part) {
    const near = nearestValue(clamp(x, part[0], part[1]), variable);
    return nearestValue(near + (near < part[0] ? step : near > part[1] ? -step : 0), variable);
  }
  if (step === 0) return x;
  return Math.min(domain[1], domain[0] + step * Math.min(Math.round((x - domain[0]) / step), levelsOf(variable) - 1));
}

/** The rising t that a variable can take; none if it is continuous. */
export type Steps = Float64Array | undefined;

/** More steps than this are as good as continuous. */
const MOST_STEPS = 10_000;

export function stepsOf(variable: Variable): Steps {
  const { domain, step = 0 } = variable;
  const count = levelsOf(variable);
  if (count > MOST_STEPS) return undefined;
  return tabulate(count, (k) => toUnit(Math.min(domain[1], domain[0] + k * step), domainOf(variable)));
}
