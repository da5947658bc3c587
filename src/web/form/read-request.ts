import { invalidField } from "../api/client.ts";
import type { Request } from "../api/types.ts";
import { countIn, domainIn, isTicked, numberIn, numbersIn, objectIn, queryIn, textIn } from "./controls.ts";
import { hasOutputs, readFormulas, readOutputs, readTolerances, withOutputs } from "./output-rows.ts";
import { chosenSource, defaultDomain, goalFields } from "./request-form.ts";
import { readStart } from "./start-table.ts";
import { readVariables, typedVariableNames } from "./variable-rows.ts";

/** Their own fields check that no decimal comma is read as parting two numbers. */
const LISTS = ["domain", "split", "missing"];

/** The form as the body of POST /approximate. It is for the service to say whether that is a valid one. */
export function readRequest(): Request {
  const goal = goalFields.read();
  const request = {
    oracle: readOracle(),
    budget: countIn("budget", "/budget"),
    label: textIn("label"),
    method: textIn("method"),
    sigma: textIn("known-sigma"),
    outputs: readOutputs(),
    tolerance: readTolerances() ?? numberIn("tolerance", "/tolerance"),
    goal: goal && withOutputs(goal),
    roundSize: countIn("round-size", "/roundSize"),
    step: numberIn("step", "/step"),
    seed: countIn("seed", "/seed"),
    dependentNoise: isTicked("dependent-noise"),
    deterministic: isTicked("deterministic"),
    ...readCommonSettings(),
  } as Request;
  return { ...request, start: readStart(request) };
}

/** The options that are typed for reading a table, apart from its columns. */
export function readTableOptions(): Record<string, string> {
  const [options, sheet] = [queryIn("table-options"), textIn("sheet")];
  const list = LISTS.find((name) => name in options);
  if (list) throw invalidField(`/${list}`, "must be typed here, and not among the other table options");
  return { ...options, ...(sheet && { sheet }) };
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
    where: textIn("where"),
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
    ...(chosenSource() === "formulas" && hasOutputs() && readFormulas(typedVariableNames())),
    noise: textIn("noise"),
  };
}
