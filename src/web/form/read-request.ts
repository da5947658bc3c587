import type { Request } from "../api/types.ts";
import { countIn, domainIn, isTicked, numberIn, numbersIn, objectIn, textIn } from "./controls.ts";
import { chosenSource, defaultDomain, goalFields } from "./request-form.ts";
import { readVariables } from "./variable-rows.ts";

/** The form as the body of POST /approximate. It is for the service to say whether that is a valid one. */
export function readRequest(): Request {
  return {
    oracle: readOracle(),
    budget: countIn("budget", "/budget"),
    label: textIn("label"),
    method: textIn("method"),
    sigma: textIn("known-sigma"),
    tolerance: numberIn("tolerance", "/tolerance"),
    goal: goalFields.read(),
    step: numberIn("step", "/step"),
    seed: countIn("seed", "/seed"),
    dependentNoise: isTicked("dependent-noise"),
    deterministic: isTicked("deterministic"),
    ...readCommonSettings(),
  } as Request;
}

/** The options that are typed for reading a table, apart from its columns. */
export function readTableOptions(): Record<string, string> {
  const sheet = textIn("sheet");
  return { ...Object.fromEntries(new URLSearchParams(textIn("table-options"))), ...(sheet && { sheet }) };
}

/** The form as the options of POST /fit. */
export function readFitOptions(): object {
  const settings = Object.entries({ x: textIn("x-column"), y: textIn("y-column"), ...readCommonSettings() });
  return { ...readTableOptions(), ...Object.fromEntries(settings.filter(([, value]) => value !== undefined)) };
}

function readCommonSettings(): object {
  return {
    domain: domainIn("", "/domain", defaultDomain()),
    variables: readVariables(),
    xScale: textIn("x-scale"),
    yScale: textIn("y-scale"),
    split: textIn("split")?.toLowerCase() === "auto" ? "auto" : numbersIn("split", "/split"),
    confidence: numberIn("confidence", "/confidence"),
    maxDegree: countIn("max-degree", "/maxDegree"),
    missing: numbersIn("missing", "/missing"),
  };
}

function readOracle(): object {
  if (chosenSource() === "bench") return { type: "ask-tell" };
  if (chosenSource() === "url") {
    const options = objectIn("oracle-options", "/oracle/options");
    return { type: "http", url: textIn("url"), protocol: textIn("protocol"), ...options };
  }
  return {
    type: "synthetic",
    preset: textIn("preset"),
    f: textIn("f"),
    sigma: textIn("sigma"),
    noise: textIn("noise"),
  };
}
