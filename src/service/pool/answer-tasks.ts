import { invalidField } from "../../failure.ts";
import { fromJson, parseJson } from "../../json.ts";
import { type AnalyzeRequest, analyze } from "../../results/analyze.ts";
import { type EvaluateRequest, evaluate } from "../../results/evaluate.ts";
import { type ExportRequest, exportCode } from "../../results/export-code.ts";
import { type SliceRequest, slice } from "../../results/slice.ts";
import { fit } from "../../runs/fit/fit.ts";
import { type FitRequest, settingsSchema } from "../../runs/fit/request.ts";
import { truth } from "../../runs/truth.ts";
import { decode } from "../../tables/decode.ts";
import { previewOptionsSchema, previewTable } from "../../tables/preview.ts";
import { validate } from "../../validate.ts";

/** A request as it came. Its body may be large, so it is parsed and validated in the pool, and answered as text. */
export interface RawRequest {
  body: Uint8Array;
  query: Record<string, string | string[]>;
}

/** An object or an array; "[Header]" opens many an instrument's table. */
const JSON_START = /^\s*(\{|\[\s*[[{])/;
const PEEK_BYTES = 256;

export const answerTasks = {
  evaluate: ({ body }: RawRequest): string => JSON.stringify(evaluate(parseJson(body) as EvaluateRequest)),
  analyze: ({ body }: RawRequest): string => JSON.stringify(analyze(parseJson(body) as AnalyzeRequest)),
  slice: ({ body }: RawRequest): string => JSON.stringify(slice(parseJson(body) as SliceRequest)),
  export: ({ body }: RawRequest): string => exportCode(parseJson(body) as ExportRequest),
  truth: ({ body }: RawRequest): string => JSON.stringify(truth(parseJson(body))),
  fit: (request: RawRequest): string => JSON.stringify(fitBody(request)),
  preview: ({ body, query }: RawRequest): string =>
    JSON.stringify(previewTable(body, validate(previewOptionsSchema, readQuery(query)))),
};

/** The body itself tells JSON from a table, as curl labels both as a form. */
export function isJson(body: Uint8Array): boolean {
  return JSON_START.test(decode(body.subarray(0, PEEK_BYTES)));
}

/** Python writes missing values as a bare NaN. A variable's name is the only text in a request that this could harm. */
export function parseSamplesJson(body: Uint8Array): unknown {
  return parseJson(decode(body).replace(/(?:\bNaN|-?\bInfinity)\b(?<!"name"\s*:\s*"\w+)/g, "null"));
}

function fitBody({ body, query }: RawRequest): object {
  const options = readQuery(query);
  if (!isJson(body)) return fit(body, options);

  const misplaced = Object.keys(options).find((name) => !Object.hasOwn(settingsSchema.shape, name));
  if (misplaced) throw invalidField(`/${misplaced}`, "is not a query parameter for a JSON body; leave it out");
  const request = parseSamplesJson(body);
  if (Array.isArray(request))
    throw invalidField("", 'The body must be a JSON object of columns, as in {"x": [0, 1], "y": [3, 4]}, or a table.');
  return fit({ ...options, ...(request as object) } as FitRequest);
}

export function readQuery(query: RawRequest["query"]): Record<string, unknown> {
  return Object.fromEntries(Object.entries(query).map(([name, text]) => [name, readParameter(name, text)]));
}

/** A query parameter as the value that the library would be given. What is malformed is left for the schema. */
function readParameter(name: string, given: string | string[]): unknown {
  const text = String(given);
  const number = (digits: string): number => (digits.trim() === "" ? Number.NaN : Number(digits));
  if (name === "domain" || name === "missing" || (name === "split" && text !== "auto"))
    return text
      .replace(/^\[|\]$/g, "")
      .split(",")
      .map(number);
  if (name === "variables" || name === "outputs") return fromJson(text);
  if (name === "header" || name === "replace") return /^(true|false)$/i.test(text) ? /^true$/i.test(text) : text;
  return ["degree", "maxDegree", "confidence", "skip"].includes(name) ? number(text) : given;
}
