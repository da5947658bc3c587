import { domainOn } from "../../math/chebyshev/domain.ts";
import { formulaObjection } from "../../math/formula/objection.ts";
import { namesOf } from "../../math/point.ts";
import { MAX_ASK_TELL_BUDGET } from "../../oracles/ask-tell/spec.ts";
import { checkHttpSpec } from "../../oracles/http/check-spec.ts";
import { protocolOf } from "../../oracles/http/spec.ts";
import { type Refuse, within } from "../../oracles/rules.ts";
import { checkSyntheticSpec } from "../../oracles/synthetic/spec.ts";
import type { Method } from "../../results/types.ts";
import { stepObjection } from "../../results/variables.ts";
import { outputNames } from "../../samples/outputs.ts";
import { MAX_NODES, MIN_BUDGET } from "../../sampling/options.ts";
import { Grids } from "../../sampling/policies/curve/grids.ts";
import { givenBreaks, spansBetween } from "../../space/breaks.ts";
import { spaceOf } from "../../space/space.ts";
import type { Variable } from "../../space/variable.ts";
import { whereObjection } from "../../space/where.ts";
import { axisObjection } from "./axes.ts";
import { checkGoal } from "./check-goal.ts";
import { checkOutputNames } from "./check-outputs.ts";
import { checkVariables } from "./check-variables.ts";
import { domainOf, methodOf, outputsOf, presetOf, variablesOf } from "./defaults.ts";
import type { Settings } from "./fields.ts";
import { axesOf, withNarrowedDomain } from "./region.ts";
import { checkStart } from "./start.ts";

/** The fields that only some methods read. Elsewhere they are refused, rather than silently ignored. */
const READ_BY: [keyof Settings, Method[]][] = [
  ["tolerance", ["adaptive"]],
  ["goal", ["adaptive"]],
  ["outputs", ["adaptive"]],
  ["start", ["adaptive"]],
  ["step", ["adaptive"]],
  ["where", ["adaptive"]],
  ["deterministic", ["adaptive"]],
  ["xScale", ["adaptive"]],
  ["yScale", ["adaptive"]],
  ["split", ["adaptive"]],
  ["sigma", ["known-sigma"]],
  ["presampleFraction", ["hetero-chebtrunc"]],
  ["nodes", ["hetero-chebtrunc", "known-sigma", "equal-repeats"]],
];

const asksNothing = (value: unknown): boolean => value === undefined || value === false || value === "linear";

/** Refuses fields that are valid alone, but do not go together. */
export function checkSettings(request: Settings, refuse: Refuse): void {
  const noRegion = request.where !== undefined && whereObjection(request.where, axesOf(request));
  if (noRegion) refuse("where", noRegion);
  else checkFields(withNarrowedDomain(request), refuse);
}

function checkFields(request: Settings, refuse: Refuse): void {
  const { oracle } = request;
  const variables = variablesOf(request);
  const [names, outputs] = [namesOf({ variables }), outputsOf(request)];
  if (oracle?.type === "http") checkHttpSpec(oracle, names, within("oracle", refuse));
  if (oracle?.type === "synthetic")
    checkSyntheticSpec(oracle, names, within("oracle", refuse), outputNames({ outputs }));
  if (variables) checkVariables(variables, request, refuse);
  if (!variables) checkOneVariable(request, refuse);
  else if (variables.length === 1 && request.split) checkPieces(variables[0], request, refuse);
  if (request.deterministic && request.dependentNoise && (variables?.length ?? 1) === 1)
    refuse(
      "deterministic",
      "says that there is no noise, so it cannot go with `dependentNoise`; remove one of the two",
    );
  checkOutputNames({ ...request, variables, outputs }, refuse);
  checkGoal({ ...request, outputs }, variables?.length ?? 1, refuse);
  if (request.roundSize && !request.goal)
    refuse("roundSize", "is for the rounds that are aimed at a `goal`; give one, or remove it");
  if (request.start) checkStart({ ...request, variables, outputs, domain: domainOf(request) }, refuse);

  const objection = budgetObjection(request);
  if (objection) refuse("budget", objection);
  if (request.missing?.length) checkMissing(request, refuse);
  const preset = presetOf(request);
  const domains = variables?.map(({ domain }) => domain) ?? [domainOf(request)];
  const outOfRange = preset?.variables?.length === variables?.length && preset?.simulation?.objection(domains);
  if (outOfRange) refuse(variables ? "variables" : "domain", outOfRange);
}

/** Why the request cannot have its budget, if it cannot. */
export function budgetObjection(request: Pick<Settings, "oracle" | "budget" | "variables">): string | undefined {
  const { oracle, budget } = request;
  const least = 2 * (variablesOf(request)?.length ?? 1);
  if (budget < least) return `must be at least 2 for each variable, which is ${least}`;
  if (oracle?.type !== "ask-tell" || budget <= MAX_ASK_TELL_BUDGET) return undefined;
  return `must be at most ${MAX_ASK_TELL_BUDGET} for ask-tell, which keeps every sample; tell means of several runs, or use an HTTP oracle`;
}

function checkOneVariable(request: Settings, refuse: Refuse): void {
  const { budget, nodes, step, sigma, oracle } = request;
  const method = methodOf(request);

  for (const [field, methods] of READ_BY)
    if (!asksNothing(request[field]) && !methods.includes(method))
      refuse(
        field,
        `applies only to ${methods.join(", ")}, and this run uses ${method}; remove it or change \`method\``,
      );
  if (method === "known-sigma" && sigma === undefined && oracle?.type !== "synthetic")
    refuse("sigma", "is required by known-sigma; give the noise as a formula, or use a method that estimates it");
  if (method === "noisy-chebtrunc" && budget > MAX_NODES)
    refuse("budget", `must be at most ${MAX_NODES} for noisy-chebtrunc, which keeps every sample; use another method`);
  if (nodes !== undefined && nodes > budget) refuse("nodes", `must be at most the budget, ${budget}`);

  const badSigma = formulaObjection(sigma, undefined);
  if (badSigma) refuse("sigma", badSigma);
  const badStep = step !== undefined && stepObjection(domainOf(request), step);
  if (badStep) refuse("step", badStep);
  if (request.xScale === "log" || request.split)
    checkPieces(spaceOf({ ...request, domain: domainOf(request) }).variables[0], request, refuse);
}

function checkPieces(variable: Variable, { split, budget }: Settings, refuse: Refuse): void {
  const domain = domainOn(variable.domain, variable.scale);
  const objection = axisObjection(domain, split);
  if (objection) {
    refuse(...objection);
    return;
  }
  const spans = spansBetween(domain, givenBreaks(split), !variable.step);
  if (budget < MIN_BUDGET * spans.length)
    refuse("budget", `must be at least ${MIN_BUDGET} for each piece, which is ${MIN_BUDGET * spans.length}`);
  const bare = spans.find((span) => {
    const grids = new Grids(variable, span);
    return grids.among(Float64Array.from(grids.grid(4))).length < 2;
  });
  if (bare && spans.length > 1)
    refuse("split", `leaves fewer than two steps between ${bare.domain[0]} and ${bare.domain[1]}; remove a break`);
}

function checkMissing(request: Settings, refuse: Refuse): void {
  const { oracle } = request;
  if (oracle?.type === "http" && protocolOf(oracle) === "summary")
    refuse(
      "missing",
      'cannot go with the summary protocol, whose means have the codes mixed in; use "batch", or have the oracle leave them out',
    );
  const preset = presetOf(request);
  if (oracle?.type === "synthetic" && (preset?.simulation || (oracle.noise ?? preset?.noise) === "bernoulli"))
    refuse(
      "missing",
      "does not apply to a preset simulation or to bernoulli noise, which have no error codes; remove it",
    );
}
