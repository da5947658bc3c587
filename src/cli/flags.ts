import { Option } from "commander";
import { z } from "zod";
import { fromJson } from "../json.ts";
import {
  CHOICES_SYNTAX,
  OUTPUT_SYNTAX,
  readChoices,
  readOutput,
  readVariable,
  VARIABLE_SYNTAX,
} from "./variable-flag.ts";
import { flagOf, withFlags } from "./wording.ts";

/** Fields by name. */
export type Shape = Record<string, z.ZodType>;
export type Values = Record<string, unknown>;

type Described = z.core.JSONSchema.JSONSchema;

type ItemFlag = [flag: string, syntax: string, read: (text: string) => unknown, help?: string];

/** The fields that get an item, in order, each time that one of their flags is given. */
const LISTS: Record<string, ItemFlag[]> = {
  variables: [
    ["--variable", VARIABLE_SYNTAX, readVariable],
    ["--choices", CHOICES_SYNTAX, readChoices, "In place of a --variable: one whose values are strings with no order."],
  ],
  outputs: [["--output", OUTPUT_SYNTAX, readOutput]],
  f: [["--f", "formula", String, "In place of a program: a function, as in sin(x). Once for each output."]],
  noiseSigma: [
    ["--noise-sigma", "formula", String, "The standard deviation of the noise on --f. Once, or once for each output."],
  ],
};

/** A flag for each field, with the field's own description and default as its help. */
export function optionsFor(shape: Shape): Option[] {
  return Object.entries(shape).flatMap(([name, field]) => {
    const described = z.toJSONSchema(field, { io: "input", unrepresentable: "any" });
    const flag = flagOf(name);
    const help = helpFor(field, described, shape);
    if (described.type === "boolean") {
      const opposite = new Option(flag.replace("--", "--no-"), `The opposite of ${flag}.`);
      return [new Option(flag, help), opposite.hideHelp(described.default === false)];
    }
    if (Object.hasOwn(LISTS, name))
      return LISTS[name].map(([own, syntax, readItem, ownHelp = `Once for each ${own.slice(2)}. ${help}`]) => {
        const option = new Option(`${own} <${syntax}>`, ownHelp);
        option.attributeName = (): string => name;
        return option.argParser((text, earlier: unknown[] = []) => [...earlier, readItem(text)]);
      });
    const parse = (text: string, earlier: unknown): unknown => {
      const value = readValue(text, field, described);
      return Array.isArray(earlier) && Array.isArray(value) ? [...earlier, ...value] : value;
    };
    return [new Option(`${flag} <${valueName(described)}>`, help).argParser(parse)];
  });
}

/** The values that belong to `shape`, and the others. */
export function partition(values: Values, shape: Shape): [own: Values, others: Values] {
  const where = (isOwn: boolean): Values =>
    Object.fromEntries(Object.entries(values).filter(([name]) => Object.hasOwn(shape, name) === isOwn));
  return [where(true), where(false)];
}

/** The first reading of the text that the field accepts; or else the one of its type, about which it will complain. */
function readValue(text: string, field: z.ZodType, { type }: Described): unknown {
  const items = text.replace(/^\[(.*)\]$/, "$1").split(",");
  const list = items.map(toNumber);
  const withWords = list.map((number, k) => (Number.isNaN(number) ? items[k].trim() : number));
  const named = Object.fromEntries(
    text.split(",").map((pair) => [pair.split("=")[0], toNumber(pair.split("=")[1] ?? "")]),
  );
  const ofItsType = type === "array" ? list : type === "number" || type === "integer" ? toNumber(text) : text;
  return (
    [text, toNumber(text), list, fromJson(text), named, withWords].find((value) => field.safeParse(value).success) ??
    ofItsType
  );
}

function toNumber(text: string): number {
  return text.trim() === "" ? Number.NaN : Number(text);
}

function valueName({ type, title, prefixItems, enum: choices }: Described): string {
  if (title) return title;
  if (choices) return "name";
  if (type === "array") return prefixItems ? "a,b" : "list";
  return type === "integer" ? "n" : type === "number" ? "number" : "text";
}

function helpFor(field: z.ZodType, { description = "", enum: choices, default: usual }: Described, all: Shape): string {
  return [
    withFlags(description, all),
    choices && `One of: ${choices.join(" ")}.`,
    usual !== undefined && usual !== false && `Default: ${usual}.`,
    !field.safeParse(undefined).success && "Required.",
  ]
    .filter(Boolean)
    .join(" ");
}
