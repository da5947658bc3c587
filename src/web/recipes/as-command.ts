import { flagOf } from "../../cli/wording.ts";
import type { Output } from "../../samples/outputs.ts";
import { cellOf } from "../../space/choice-cells.ts";
import type { Variable } from "../../space/variable.ts";
import type { Oracle, Request } from "../api/types.ts";
import { quoted } from "../curl.ts";
import { writeChoices } from "../form/lists.ts";
import { notesOnResuming, type Recipe, type Run, SECRETS } from "./recipe.ts";

const INSTALLED = "Run it in HeteroCheb’s folder, or in a project that has it installed. It needs no service.";
const NO_COMMAND: Recipe = {
  text: "# There is no command for a bench.",
  notes: ["The command samples a program, a URL or a formula. To type each sample in a terminal, copy as Python."],
};

/** The run as a call of `heterocheb`. */
export function asCommand(run: Run): Recipe {
  const { asked } = run;
  if ("fileName" in asked) {
    const text = lines(`npx heterocheb fit ${word(`./${asked.fileName}`)}`, ...flagsFor(asked.options));
    return { text, notes: [INSTALLED] };
  }
  const { oracle, goal, start: _, ...settings } = asked.request;
  if (oracle.type === "ask-tell") return NO_COMMAND;
  const flags = flagsFor({ ...oracleFields(oracle), ...settings, ...goalFields(goal) });
  return {
    text: lines("npx heterocheb run", ...flags, ...startFlags(asked.request)),
    notes: [INSTALLED, ...(oracle.type === "http" ? [SECRETS] : []), ...notesOnResuming(run)],
  };
}

function oracleFields(oracle: Oracle): object {
  const { type: _, ...fields }: Record<string, unknown> = oracle;
  const { preset, f, sigma, noise, url, protocol, concurrency, timeoutMs, retries, ...others } = fields;
  const oracleOptions = Object.keys(others).length > 0 ? JSON.stringify(others) : undefined;
  return { preset, f, noiseSigma: sigma, noise, url, protocol, concurrency, timeoutMs, retries, oracleOptions };
}

function goalFields(goal: Request["goal"]): object {
  if (!goal) return {};
  const ends = { min: ">=", max: "<=" };
  const constraint = (goal.type === "crossing" ? [] : (goal.constraints ?? [])).flatMap((limit) =>
    (["min", "max"] as const).flatMap((end) => (limit[end] === undefined ? [] : limit.output + ends[end] + limit[end])),
  );
  const level = goal.type === "crossing" ? goal.level : undefined;
  return { goal: goal.type, level, goalTolerance: goal.tolerance, goalOutput: goal.output, constraint };
}

/** The samples to start from, as a table on standard input, so that no file is needed. */
function startFlags({ start, variables, outputs }: Request): string[] {
  if (!start?.x.length) return [];
  const [xs, ys] = [variables ?? [{ name: "x" }], outputs ?? [{ name: "y" }]].map((all) => all.map(({ name }) => name));
  const cells = (value: unknown, names: string[]): unknown[] => {
    if (Array.isArray(value)) return value;
    return names.map((name) => (value instanceof Object ? (value as Record<string, unknown>)[name] : value));
  };
  const cell = (value: unknown): string => (value === null || value === undefined ? "NA" : cellOf(value as string));
  const rows = Array.from(start.x, (x, row) => [...cells(x, xs), ...cells(start.y[row], ys)].map(cell).join());
  const numbers = (names: string[], first: number): string => names.map((_, j) => first + j).join();
  const reading = `--x ${numbers(xs, 1)} --y ${numbers(ys, xs.length + 1)} --separator comma`;
  return [[`--start - ${reading} <<'END'`, [...xs, ...ys].join(), ...rows, "END"].join("\n")];
}

function flagsFor(fields: object): string[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    if (value === true) return flagOf(name);
    if (name === "header") return /^true$/i.test(value) ? "--header" : "--no-header";
    if (name === "variables") return value.map(variableFlag);
    return textsOf(name, value).map((text) => flag(name, text));
  });
}

/** One for each time that the field's flag is given. */
function textsOf(name: string, value: object): string[] {
  if (name === "outputs") return (value as Output[]).map(({ name, yScale }) => [name, yScale].filter(Boolean).join());
  if (["f", "noiseSigma", "constraint"].includes(name)) return [value].flat().map(String);
  if (typeof value !== "object" || Array.isArray(value)) return [String(value) || "[]"];
  return [Array.from(Object.entries(value), (pair) => pair.join("=")).join()];
}

function variableFlag({ name, domain, scale, step, choices }: Variable): string {
  if (choices) return flag("choices", `${name}=${writeChoices(choices)}`);
  return flag("variables", [`${name}=${domain}`, scale, step && `step=${step}`].filter(Boolean).join());
}

function flag(name: string, text: string): string {
  return `${flagOf(name)}${text.startsWith("-") ? "=" : " "}${word(text)}`;
}

function word(text: string): string {
  return /^[\w+,./-][\w+,./=-]*$/.test(text) ? text : quoted(text);
}

function lines(...parts: string[]): string {
  return parts.join(" \\\n  ");
}
