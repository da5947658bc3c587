import { flagOf } from "../../cli/wording.ts";
import type { Output } from "../../samples/outputs.ts";
import type { Variable } from "../../space/variable.ts";
import { quoted } from "../curl.ts";
import { notesOnResuming, type Recipe, type Run } from "./recipe.ts";

const IN_PLACE_OF = { synthetic: "this function", http: "the URL", "ask-tell": "the bench" };

/** The run as a call of `heterocheb`, which fits any table but takes samples only from a program. */
export function asCommand(run: Run): Recipe {
  const { asked } = run;
  if ("fileName" in asked)
    return { text: lines(`heterocheb fit ${word(`./${asked.fileName}`)}`, ...flagsFor(asked.options)), notes: [] };

  const { oracle, goal, start, ...settings } = asked.request;
  const isByOutput = typeof settings.tolerance === "object";
  if (isByOutput) settings.tolerance = undefined;
  const { type, tolerance: goalTolerance, output: goalOutput, ...level } = goal ?? {};
  // A program has no noise of its own to tell the method.
  const sigma = settings.sigma ?? (settings.method === "known-sigma" ? asked.ownSigma : undefined);
  const flags = flagsFor({
    ...settings,
    sigma,
    goal: type,
    ...level,
    goalTolerance,
    goalOutput,
    start: start && "runs.csv",
  });
  const placeholders = [...(settings.variables?.map(({ name }) => name) ?? ["x"]), "seed"].map((name) => `{${name}}`);
  return {
    text: lines("heterocheb run", ...flags, `-- ./simulate ${placeholders.join(" ")}`),
    notes: [
      `A template: the command samples a program, not ${IN_PLACE_OF[oracle.type]}.`,
      "Put one that prints a sample in place of ./simulate.",
      ...(isByOutput ? ["The tolerances of the outputs are left out."] : []),
      ...(start ? ["Put the samples to start from in runs.csv."] : []),
      ...notesOnResuming(run),
    ],
  };
}

function flagsFor(fields: object): string[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    if (value === true) return flagOf(name);
    if (name === "header") return /^true$/i.test(value) ? "--header" : "--no-header";
    const texts: string[] =
      name === "variables" || name === "outputs"
        ? value.map(name === "outputs" ? outputText : variableText)
        : [String(value) || "[]"];
    return texts.map((text) => `${flagOf(name)}${text.startsWith("-") ? "=" : " "}${word(text)}`);
  });
}

function outputText({ name, yScale }: Output): string {
  return [name, yScale].filter(Boolean).join();
}

function variableText({ name, domain, scale, step }: Variable): string {
  return [`${name}=${domain}`, scale, step && `step=${step}`].filter(Boolean).join();
}

function word(text: string): string {
  return /^[\w+,./-][\w+,./=-]*$/.test(text) ? text : quoted(text);
}

function lines(...parts: string[]): string {
  return parts.join(" \\\n  ");
}
