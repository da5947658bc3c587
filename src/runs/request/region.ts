import { spaceOf } from "../../space/space.ts";
import type { Variable } from "../../space/variable.ts";
import { narrowed } from "../../space/where.ts";
import { domainOf, variablesOf } from "./defaults.ts";
import type { Settings } from "./fields.ts";

/** Its variables, or its domain as a list of one. */
export function axesOf(request: Settings): readonly Variable[] {
  return spaceOf({ ...request, variables: variablesOf(request), domain: domainOf(request), where: undefined })
    .variables;
}

/** In one variable, `where` comes down to a narrower domain. */
export function withNarrowedDomain<T extends Settings>(request: T): T {
  const axes = axesOf(request);
  if (request.where === undefined || axes.length > 1) return request;
  const variable = narrowed(axes[0], request.where);
  return { ...request, ...(variablesOf(request) ? { variables: [variable] } : { domain: variable.domain }) };
}
