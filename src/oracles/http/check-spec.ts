import type { Names } from "../../math/point.ts";
import type { Refuse } from "../rules.ts";
import {
  type HttpSpec,
  largestCallOf,
  MAX_BATCH_SAMPLES_IN_FLIGHT,
  NOT_AN_INPUT,
  protocolOf,
  withProtocol,
} from "./spec.ts";
import { countPlaceholders, placeholdersIn, timesSent, urlHoldsX } from "./template.ts";

/** Refuses fields of an HTTP oracle that are valid alone, but do not go with each other or with the variables. */
export function checkHttpSpec(given: HttpSpec, names: Names, refuse: Refuse): void {
  const spec = withProtocol(given, names);
  const protocol = protocolOf(spec);
  const isGet = urlHoldsX(spec.url, names);
  const lackedBy = (template: unknown): string | undefined =>
    timesSent(template, names).find(([, times]) => times === 0)?.[0];

  if (isGet && protocol !== "point")
    refuse("protocol", `must be "point", since the URL holds ${names ? "a variable" : "{x}"}`);
  const notInUrl = isGet && lackedBy(placeholdersIn(spec.url));
  if (notInUrl) refuse("url", `lacks {${notInUrl}}; it is called with GET, so it must hold every variable`);
  const mostInFlight = Math.floor(MAX_BATCH_SAMPLES_IN_FLIGHT / (names?.length ?? 1));
  if (protocol === "batch" && spec.concurrency * largestCallOf(spec) > mostInFlight)
    refuse("batchSize", `times \`concurrency\` may be at most ${mostInFlight}; lower one, or use \`summary\``);

  if (protocol === "umbridge") {
    if (spec.body !== undefined) refuse("body", "does not apply to UM-Bridge; use `input` and `config`");
    if (spec.resultPath !== undefined) refuse("resultPath", "does not apply to UM-Bridge; use `output`");
    if (spec.input) checkInput(spec.input, names, refuse);
    return;
  }
  for (const field of ["model", "input", "output", "config"] as const)
    if (spec[field] !== undefined) refuse(field, 'applies only with "protocol": "umbridge"');

  if (spec.body === undefined) return;
  const notInBody = lackedBy(spec.body);
  if (isGet)
    refuse("body", `cannot be sent, since a URL that holds ${names ? "a variable" : "{x}"} is called with GET`);
  else if (notInBody)
    refuse("body", `must be JSON that holds "{${notInBody}}" as a whole string, as in {"inputs": "{${notInBody}}"}`);
  else if (protocol === "summary" && countPlaceholders(spec.body, "n") === 0)
    refuse("body", 'must hold "{n}", which tells a summary oracle how many samples to take at each x');
}

function checkInput(input: (number | string)[][], names: Names, refuse: Refuse): void {
  const known = ["x", "seed", ...(names ?? [])].map((name) => `{${name}}`);
  for (const [i, vector] of input.entries())
    for (const [j, item] of vector.entries())
      if (typeof item === "string" && !known.includes(item)) refuse(["input", i, j], NOT_AN_INPUT);
  const name = timesSent(input, names).find(([, times]) => times !== 1)?.[0];
  if (name) refuse("input", `must hold "{${name}}" exactly once, as in [["{${name}}", 0.5]]`);
}
