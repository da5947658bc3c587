import { invalidField } from "../api/client.ts";
import type { Request } from "../api/types.ts";
import { control, countIn, isTicked, numberIn, numbersIn, textIn } from "./controls.ts";
import { chosenSource, defaultDomain } from "./request-form.ts";

/** The form as the body of POST /approximate. It is for the service to say whether that is a valid one. */
export function readRequest(): Request {
  return {
    oracle: readOracle(),
    budget: countIn("budget", "/budget"),
    method: textIn("method"),
    sigma: textIn("known-sigma"),
    tolerance: numberIn("tolerance", "/tolerance"),
    step: numberIn("step", "/step"),
    seed: countIn("seed", "/seed"),
    dependentNoise: isTicked("dependent-noise"),
    deterministic: isTicked("deterministic"),
    ...readCommonSettings(),
  } as Request;
}

/** The form as a call of POST /fit. */
export function readTable(): { file: File; path: string } {
  const file = control("file").files?.[0];
  if (!file) throw invalidField("/oracle", "is required: choose one, or drop it on the page");
  const query = new URLSearchParams(textIn("table-options"));
  const settings = { x: textIn("x-column"), y: textIn("y-column"), ...readCommonSettings() };
  for (const [name, value] of Object.entries(settings)) if (value !== undefined) query.set(name, String(value));
  return { file, path: query.size > 0 ? `fit?${query}` : "fit" };
}

function readCommonSettings(): Pick<Request, "domain" | "confidence" | "maxDegree" | "missing"> {
  return {
    domain: readDomain(),
    confidence: numberIn("confidence", "/confidence"),
    maxDegree: countIn("max-degree", "/maxDegree"),
    missing: numbersIn("missing", "/missing"),
  };
}

function readDomain(): Request["domain"] {
  const typed = [numberIn("from", "/domain"), numberIn("to", "/domain")];
  if (typed.every((end) => end === undefined)) return undefined;
  const [a, b] = typed.map((end, i) => end ?? defaultDomain()?.[i]);
  if (a === undefined || b === undefined) throw invalidField("/domain", "must have both ends, or neither");
  return [a, b];
}

function readOracle(): object {
  if (chosenSource() === "url")
    return { type: "http", url: textIn("url"), protocol: textIn("protocol"), ...readOracleOptions() };
  return {
    type: "synthetic",
    preset: textIn("preset"),
    f: textIn("f"),
    sigma: textIn("sigma"),
    noise: textIn("noise"),
  };
}

function readOracleOptions(): object {
  const refusal = (reason: string): Error => invalidField("/oracle/options", `Write a JSON object, in braces${reason}`);
  let options: unknown;
  try {
    options = JSON.parse(textIn("oracle-options") ?? "{}");
  } catch (error) {
    throw refusal(`: ${(error as Error).message}`);
  }
  if (typeof options !== "object" || options === null || Array.isArray(options)) throw refusal("");
  return options;
}
