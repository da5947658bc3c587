import { randomInt } from "node:crypto";
import { z } from "zod";
import { namesOf } from "../../math/point.ts";
import { withProtocol } from "../../oracles/http/spec.ts";
import { acrossFields } from "../../oracles/rules.ts";
import type { Method } from "../../results/types.ts";
import type { Variable } from "../../space/variable.ts";
import { checkSettings } from "./check-settings.ts";
import { domainOf, methodOf, outputsOf, variablesOf } from "./defaults.ts";
import { oracleSchema, type Settings, settingsShape } from "./fields.ts";
import { withNarrowedDomain } from "./region.ts";

/** A request apart from its oracle, which in the library may be a function. */
export const settingsSchema = z.strictObject(settingsShape).superRefine(acrossFields(checkSettings));

export const requestSchema = z
  .strictObject({ oracle: oracleSchema, ...settingsShape })
  .superRefine(acrossFields(checkSettings))
  .meta({
    examples: [
      { oracle: { type: "synthetic", f: "1/(1+25*x^2)", sigma: "x >= 0 && x <= 0.1 ? 1 : 1e-5" }, budget: 100_000 },
      { oracle: { type: "synthetic", preset: "queue-wait" }, budget: 1_000_000, tolerance: 0.5 },
      { oracle: { type: "synthetic", preset: "runge-half" }, budget: 10_000, method: "hetero-chebtrunc", seed: 1 },
    ],
  });

type Region = { domain: [number, number]; variables?: undefined } | { variables: Variable[]; domain?: undefined };

/** Nothing is left to chance or to a default that depends on other fields. Plain JSON. */
export type Resolved<T extends Settings = Settings> = Omit<T, "method" | "seed" | keyof Region> &
  Region & { method: Method; seed: number };

export type ResolvedRequest = Resolved<z.output<typeof requestSchema>>;

export function resolveRequest<T extends Settings>(given: T): Resolved<T> {
  const request = withNarrowedDomain(given);
  const { oracle } = request;
  const [variables, outputs] = [variablesOf(request), outputsOf(request)];
  return {
    ...request,
    ...(oracle?.type === "http" && { oracle: withProtocol(oracle, namesOf(request)) }),
    ...(outputs && { outputs }),
    method: methodOf(request),
    ...(variables ? { variables } : { domain: domainOf(request) }),
    seed: request.seed ?? randomInt(2 ** 31),
  } as Resolved<T>;
}

/** The request for the one method that can go on from any samples, without the options that only the others take. */
export function asAdaptive({ sigma, nodes, presampleFraction, ...request }: ResolvedRequest): ResolvedRequest {
  return { ...request, method: "adaptive" };
}
