import { Failure } from "../failure.ts";
import type { YScale } from "../math/link.ts";
import type { Names } from "../math/point.ts";
import { tabulate } from "../math/statistics/arrays.ts";
import type { Moments } from "../math/statistics/moments.ts";
import type { Answer } from "./samples.ts";

/* An answer of several outputs has a group of moments for each output of its first entry, then of its second, and so on. */

export const MAX_OUTPUTS = 16;

export interface Output {
  name: string;
  yScale?: YScale;
}

/** None where y is a bare number. */
export function outputNames({ outputs }: { outputs?: readonly Output[] }): Names {
  return outputs?.map(({ name }) => name);
}

export function outputsIn({ plan, moments }: Answer): number {
  return moments.count.length / plan.count.length || 1;
}

/** The answer, as if the oracle had only this output. */
export function answerFor(output: number, answer: Answer): Answer {
  const { plan, moments } = answer;
  const width = outputsIn(answer);
  if (width === 1) return { plan, moments };
  return { plan, moments: momentsBy(plan.count.length, (name, i) => moments[name][i * width + output]) };
}

/** The inverse of `answerFor`. */
export function joinOutputs(each: readonly Moments[]): Moments {
  const width = each.length;
  if (width === 1) return each[0];
  return momentsBy(width * each[0].count.length, (name, k) => each[k % width][name][Math.floor(k / width)]);
}

export function momentsBy(groups: number, value: (name: keyof Moments, group: number) => number): Moments {
  const column = (name: keyof Moments): Float64Array => tabulate(groups, (group) => value(name, group));
  return { count: column("count"), mean: column("mean"), squares: column("squares") };
}

/** A message about one of several outputs says which. */
export function aboutOutput(name: string | undefined, message: string): string {
  return name === undefined ? message : `Output ${name}: ${message}`;
}

/** Does some work for one output, whose name any failure then has. */
export function forOutput<T>(name: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (name === undefined || !(error instanceof Failure)) throw error;
    throw new Failure(error.code, aboutOutput(name, error.message), error.errors);
  }
}
