import { CONSTANTS, FUNCTIONS } from "../../math/formula/names.ts";
import type { Refuse } from "../../oracles/rules.ts";
import type { Method } from "../../results/types.ts";
import type { Variable } from "../../space/variable.ts";

/** The names that mean something else where a variable's name may stand. `x` gives way to a variable of that name. */
const TAKEN: [meaning: string, names: string[], oracle?: string][] = [
  ["a placeholder", ["seed", "n", "file"]],
  ["a column in tables of samples", ["count", "mean", "sigma"]],
  ["a column in the tables of ask and tell", ["id", "y"], "ask-tell"],
  ["a name in formulas", [...CONSTANTS.keys(), ...FUNCTIONS.keys()], "synthetic"],
];

const ITS_OWN = "cannot go with `variables`, each of which has its own";
const ONE_VARIABLE = "works in one variable only, so it cannot go with several `variables`; remove it";
const OF_THE_PAPER = "is for the paper's methods, which work in one variable and take a `domain`; remove it";

const OF_ONE_VARIABLE = {
  domain: `${ITS_OWN} domain; remove it`,
  xScale: `${ITS_OWN} scale; remove it`,
  step: `${ITS_OWN} step; remove it`,
  split: ONE_VARIABLE,
  dependentNoise: ONE_VARIABLE,
  sigma: OF_THE_PAPER,
  nodes: OF_THE_PAPER,
  presampleFraction: OF_THE_PAPER,
};

type Field = keyof typeof OF_ONE_VARIABLE;

export function checkVariables(
  variables: Variable[],
  request: Partial<Record<Field, unknown>> & { method: Method | "auto"; oracle?: { type: string } },
  refuse: Refuse,
): void {
  for (const [j, { name }] of variables.entries()) {
    const meaning = TAKEN.find(
      ([, names, only]) => names.includes(name) && (!only || only === request.oracle?.type),
    )?.[0];
    if (meaning) refuse(["variables", j, "name"], `is "${name}", which is ${meaning}; choose another, as in ${name}1`);
  }
  for (const [field, objection] of Object.entries(OF_ONE_VARIABLE) as [Field, string][]) {
    const isAllowed = objection === ONE_VARIABLE && variables.length === 1;
    if (!isAllowed && request[field] !== undefined && request[field] !== false) refuse(field, objection);
  }
  if (!["auto", "adaptive"].includes(request.method))
    refuse("method", `is ${request.method}, and the paper's methods stay in one variable; use adaptive`);
}
