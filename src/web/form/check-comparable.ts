import { Refusal } from "../api/client.ts";
import type { Request } from "../api/types.ts";
import { hasVariables } from "./variable-rows.ts";

const ONLY_ADAPTIVE = {
  variables: "work in several variables",
  outputs: "follow several outputs",
  start: "start from a table",
  where: "keep to a part of the domain",
  goal: "aim at a goal",
  xScale: "use a scale of x",
  yScale: "use a scale of y",
  split: "fit in pieces",
  step: "keep to a step",
};

/** Refuses, before any sample is spent, a comparison in which only the adaptive method could run. */
export function checkComparable(request: Request): void {
  // A preset's own variables are not in its request.
  const asked: Record<string, unknown> = { ...request, variables: hasVariables() };
  const errors = Object.entries(ONLY_ADAPTIVE)
    .filter(([name]) => asked[name])
    .map(([name, ability]) => ({
      pointer: `/${name}`,
      detail: `The paper’s methods cannot ${ability}, so there is nothing to compare. Do without it, or press Run.`,
    }));
  if (errors.length > 0) throw new Refusal({ code: "invalid-request", detail: errors[0].detail, errors });
}
