import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { analyze as analyzeResult, analyzeSchema } from "../../results/analyze.ts";
import { valueSchema } from "../../results/domain.ts";
import {
  type EvaluateRequest,
  evaluate as evaluateResult,
  evaluateSchema,
  type SurfaceEvaluateRequest,
} from "../../results/evaluate.ts";
import { exportCode as exportResult, exportSchema } from "../../results/export-code.ts";
import { chosenOutput } from "../../results/posted/operate.ts";
import { seriesSchema } from "../../results/posted/series.ts";
import { type SliceRequest, slice as sliceResult } from "../../results/slice.ts";
import type { Variable } from "../../space/variable.ts";
import { validate } from "../../validate.ts";
import { checkOutputs, outFlag, readResult, writeOutput } from "../files.ts";
import { partition, type Shape } from "../flags.ts";
import type { Subcommand } from "../subcommand.ts";

/** A subcommand that answers a question about a result. Its flags are the fields that the question adds to one. */
export function aboutResult<Request>(
  { shape }: { shape: Shape },
  answer: (request: Request) => object | string,
  example: string,
): Subcommand {
  const [, added] = partition(shape, seriesSchema.shape);
  return {
    usage: "RESULT [flags]",
    operand: ["<RESULT>", "A result as JSON, from run, fit or the service; - for standard input."],
    flags: { ...(added as Shape), output: seriesSchema.shape.output.meta({ title: "name" }), out: outFlag },
    example,
    async action([path], { out: given, ...fields }, terminal) {
      const { out } = validate(z.object({ out: outFlag }), { out: given });
      checkOutputs({ out }, [path]);
      const answered = answer({ ...(await readResult(path, terminal)), ...fields } as Request);
      writeOutput(out, typeof answered === "string" ? answered : `${JSON.stringify(answered)}\n`, terminal);
      return 0;
    },
  };
}

export const analyze = aboutResult(analyzeSchema, analyzeResult, "result.json --level 5");
export const exportCode = aboutResult(exportSchema, exportResult, "result.json --format python --out wait.py");

const coordinates = z.array(z.union([valueSchema, z.array(valueSchema)]));

export const evaluate = aboutResult(
  evaluateSchema.extend({
    x: coordinates.describe("Points of the domain. In several variables, give the flag once for each point."),
    derivative: evaluateSchema.shape.derivative.describe(
      "The order of the derivative of y by x, whatever the scales. In several variables, 1 gives gradients.",
    ),
  }),
  (request: EvaluateRequest) => evaluateResult(withPoints(request)),
  "result.json --x 0.25,0.5 --derivative 1",
);

export const slice: Subcommand = {
  ...aboutResult(
    z.object({
      at: z.string().meta({ title: "name=value", description: "The variables to fix. One must stay free." }),
    }),
    ({ at, ...result }: Omit<SliceRequest, "at"> & { at?: string }) =>
      sliceResult({ ...result, at: readValues(at, result) }),
    "result.json --at rate=1.5 --at servers=3 --out by-load.json",
  ),
  joined: ["at"],
};

/** Those of a result that is not yet checked. */
function variablesIn(result: object): (Partial<Variable> | null)[] {
  const { variables } = chosenOutput(result) as { variables?: unknown };
  return Array.isArray(variables) ? variables : [];
}

/** The flags give one flat list, which is cut into points where the result has `variables`. */
function withPoints(request: EvaluateRequest): EvaluateRequest | SurfaceEvaluateRequest {
  const [variables, x] = [variablesIn(request), request.x as unknown];
  if (variables.length === 0 || !Array.isArray(x) || x.some(Array.isArray)) return request;
  const width = variables.length;
  const points = Array.from({ length: Math.ceil(x.length / width) }, (_, i) =>
    x.slice(i * width, (i + 1) * width).map((value, j) => (variables[j]?.choices ? String(value) : value)),
  );
  return { ...request, x: points } as unknown as SurfaceEvaluateRequest;
}

function readValues(text: string | undefined, result: object): Record<string, number | string> {
  if (text === undefined) throw invalidField("/at", "is required, as in rate=1.5");
  const values = new Map<string, number | string>();
  for (const pair of text.split(",")) {
    const [, name, value] = /^\s*(\w+)\s*=\s*(\S.*?)\s*$/.exec(pair) ?? [];
    if (!name) throw invalidField("/at", `${JSON.stringify(pair)} must be a name and its value, as in rate=1.5`);
    if (values.has(name)) throw invalidField("/at", `has ${name} twice; give it one value`);
    values.set(name, variablesIn(result).some((one) => one?.name === name && one.choices) ? value : Number(value));
  }
  return Object.fromEntries(values);
}
