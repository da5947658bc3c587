import type { z } from "zod";
import { invalidField } from "../../failure.ts";
import { MAX_OUTPUTS } from "../../samples/outputs.ts";
import { MAX_VARIABLES } from "../../space/variable.ts";
import { validate } from "../../validate.ts";
import type { Multivariate } from "../forms/multivariate.ts";
import type { Univariate } from "../forms/univariate.ts";
import { resultSchema } from "../result.ts";
import { plainArrays, plainRows } from "./plain-arrays.ts";
import { formOf, MAX_POSTED_PIECES, type PostedCurve } from "./series.ts";
import { surfaceOf, type surfaceSchema } from "./surface.ts";

/** A result with `outputs`, and the one that a request is about. */
export interface AboutOutput {
  outputs: Record<string, object>;
  output: string;
}

/** The fields of a request about one form of result, and what is made of them. */
type Operation<Fields, F, Answer> = [schema: z.ZodType<Fields>, apply: (form: F, fields: Fields) => Answer];

/** Answers a request about a result. Every posted result is read here, and nothing else tells its forms apart. */
export function operate<C extends PostedCurve, S extends z.output<typeof surfaceSchema>, OfSurface, OfCurve = never>(
  posted: unknown,
  onCurve: Operation<C, Univariate, OfCurve> | (() => never),
  [schema, apply]: Operation<S, Multivariate, OfSurface>,
): OfCurve | OfSurface {
  const request = chosenOutput(posted);
  const { variables, indices } = (request ?? {}) as Record<string, unknown>;
  if (variables !== undefined || indices !== undefined) {
    const fields = validate(schema, plainFields(request, true));
    return apply(surfaceOf(fields), fields);
  }
  if (!Array.isArray(onCurve)) return onCurve();
  const fields = validate(onCurve[0], plainFields(request, false));
  return onCurve[1](formOf(fields), fields);
}

/** A request about one of a result's `outputs`, as if that one had been posted alone. */
export function chosenOutput(request: unknown): unknown {
  const { outputs, output, ...rest } = (request ?? {}) as Record<string, unknown>;
  if (outputs === undefined && output === undefined) return request;
  if (typeof outputs !== "object" || outputs === null)
    throw invalidField("/output", "chooses among the `outputs` of a result, and this one has none; leave it out");
  const names = Object.keys(outputs);
  const name = output ?? (names.length === 1 ? names[0] : undefined);
  if (typeof name !== "string" || !names.includes(name))
    throw invalidField("/output", `must name one of this result's outputs: ${names.slice(0, MAX_OUTPUTS).join(", ")}`);
  const asked = Object.entries(rest).filter(([field]) => !Object.hasOwn(resultSchema.shape, field));
  return { ...Reflect.get(outputs, name), ...Object.fromEntries(asked) };
}

function plainFields(request: unknown, hasVariables: boolean): unknown {
  if (typeof request !== "object" || request === null || Array.isArray(request)) return request;
  if ("result" in request && !("coefficients" in request))
    throw invalidField("/result", "holds the fields that belong at the top; send a job's `result`, not the whole job");
  const plainItems = (list: unknown): unknown =>
    Array.isArray(list) ? list.slice(0, MAX_POSTED_PIECES + 1).map((item) => plainArrays(item)) : list;
  const isIndex = (item: unknown): boolean => Number.isSafeInteger(item) && (item as number) >= 0;
  return {
    ...(plainArrays(request) as object),
    ...("band" in request && { band: plainArrays(request.band) }),
    ...("pieces" in request && { pieces: plainItems(request.pieces) }),
    ...("breaks" in request && { breaks: plainItems(request.breaks) }),
    ...("variables" in request &&
      Array.isArray(request.variables) && { variables: request.variables.slice(0, MAX_VARIABLES + 1) }),
    ...("indices" in request && { indices: plainRows(request.indices, isIndex) }),
    ...(hasVariables &&
      "x" in request && { x: plainRows(request.x, (item) => Number.isFinite(item) || typeof item === "string") }),
  };
}
