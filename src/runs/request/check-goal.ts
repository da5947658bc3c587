import { LINKS } from "../../math/link.ts";
import type { Refuse } from "../../oracles/rules.ts";
import { outputNames } from "../../samples/outputs.ts";
import type { RunOptions } from "../../sampling/options.ts";

const MOST_AIMED_ROUNDS = 1000;

/** Refuses a goal that does not go with the rest of a request in so many variables. */
export function checkGoal(
  {
    goal,
    outputs,
    dependentNoise,
    ...request
  }: Pick<RunOptions, "goal" | "outputs" | "yScale" | "dependentNoise" | "roundSize" | "budget">,
  dimension: number,
  refuse: Refuse,
): void {
  if (!goal) return;
  const output = goal.output === undefined ? outputs?.[0] : outputs?.find(({ name }) => name === goal.output);
  if (goal.output !== undefined && !output)
    refuse(["goal", "output"], outputs ? `must be one of ${outputNames({ outputs })?.join(", ")}` : "needs `outputs`");
  const yScale = output?.yScale ?? request.yScale ?? "linear";
  if (dependentNoise)
    refuse("goal", "needs independent noise for its intervals, so it cannot go with `dependentNoise`");
  if (Array.isArray(goal.tolerance) && goal.tolerance.length !== dimension)
    refuse(
      ["goal", "tolerance"],
      `has ${goal.tolerance.length} entries; give one number, or one for each of the ${dimension} variables`,
    );
  if (request.budget > MOST_AIMED_ROUNDS * (request.roundSize ?? Infinity))
    refuse(
      "roundSize",
      `must be at least ${Math.ceil(request.budget / MOST_AIMED_ROUNDS)} at this budget, since each round costs a fit`,
    );
  for (const [k, constraint] of goal.constraints?.entries() ?? []) {
    const limited = outputs?.find(({ name }) => name === constraint.output);
    const [low, high] = LINKS[limited?.yScale ?? request.yScale ?? "linear"].range;
    if (!limited)
      refuse(
        ["goal", "constraints", k, "output"],
        `must be one of \`outputs\`${outputs ? `: ${outputNames({ outputs })?.join(", ")}` : ""}`,
      );
    else if ((constraint.max ?? high) <= low || (constraint.min ?? low) >= high)
      refuse(["goal", "constraints", k], "cannot be met on that output's `yScale`; change the limit");
  }
  if (goal.type !== "crossing") return;
  if (dimension > 1)
    refuse(["goal", "type"], 'is "crossing", which works in one variable only; fix the others, or ask for an optimum');
  const [low, high] = LINKS[yScale].range;
  if (goal.level <= low || goal.level >= high)
    refuse(
      ["goal", "level"],
      `is ${goal.level}, which has no place on a ${yScale} scale; change it, or leave out \`yScale\``,
    );
}
