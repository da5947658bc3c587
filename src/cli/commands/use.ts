import { z } from "zod";
import { analyze as analyzeResult, analyzeSchema } from "../../results/analyze.ts";
import { evaluate as evaluateResult, evaluateSchema } from "../../results/evaluate.ts";
import { exportCode as exportResult, exportSchema } from "../../results/export-code.ts";
import { seriesSchema } from "../../results/series-request.ts";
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
    flags: { ...(added as Shape), out: outFlag },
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
export const evaluate = aboutResult(evaluateSchema, evaluateResult, "result.json --x 0.25,0.5 --derivative 1");
export const exportCode = aboutResult(exportSchema, exportResult, "result.json --format python --out wait.py");
