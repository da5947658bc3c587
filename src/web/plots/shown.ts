import { LINKS } from "../../math/link.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import type { Constraint } from "../../results/found.ts";
import type { Result } from "../../results/types.ts";
import type { AnyApproximation, Approximation, SurfaceApproximation } from "../api/types.ts";
import type { Range } from "./spec.ts";

/** A goal's constraint, with the approximation of its output. */
export interface Limit extends Constraint {
  of: AnyApproximation;
}

/** What one of several outputs needs to know of the others, to be shown. */
interface AmongOutputs {
  yName?: string;
  outputNames?: string[];
  /** What `found` is, where the goal is another output's. */
  answerName?: string;
  limits?: Limit[];
}

type Extras = AmongOutputs & Pick<Result, "validation" | "uncertainty">;

export type ShownCurve = Approximation & Extras;
export type ShownSurface = SurfaceApproximation & Extras;
export type Shown = ShownCurve | ShownSurface;

/** The output that the goal is for, if there is a goal. */
export function soughtOutput(outputs: Record<string, AnyApproximation>): string | undefined {
  const goal = Object.values(outputs).find((one) => one.goal)?.goal;
  return goal && (goal.output ?? Object.keys(outputs)[0]);
}

/** Each output shows where the run's answer lies and where its limits are met. Only one has the goal itself. */
export function shownOutput(outputs: Record<string, AnyApproximation>, name: string): Shown {
  const sought = soughtOutput(outputs);
  const { goal, found }: Partial<AnyApproximation> = sought === undefined ? {} : outputs[sought];
  const constraints = goal?.type === "crossing" ? [] : (goal?.constraints ?? []);
  return {
    ...outputs[name],
    yName: name,
    outputNames: Object.keys(outputs),
    found,
    ...(goal && name !== sought && { goal: undefined, answerName: `${goal.type} of ${sought}` }),
    limits: constraints.map((constraint) => ({ ...constraint, of: outputs[constraint.output] })),
  } as Shown;
}

export function answerNameOf({ answerName, goal }: Shown): string {
  return answerName ?? goal?.type ?? "";
}

/** The values that a limit allows, on the scale of its output. */
export function allowedBy({ min = -Infinity, max = Infinity, of: { yScale = "linear" } }: Limit): Range {
  const { range, toScale } = LINKS[yScale];
  return [toScale(clamp(min, ...range)), toScale(clamp(max, ...range))];
}

/** The limits on the shown output itself, on its scale. */
export function ownLimits({ limits = [], yName }: Shown): number[] {
  return limits
    .filter(({ output }) => output === yName)
    .flatMap(allowedBy)
    .filter(Number.isFinite);
}
