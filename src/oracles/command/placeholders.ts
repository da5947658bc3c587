import { Failure, invalidField } from "../../failure.ts";
import type { CommandSpec } from "./spec.ts";

/** `${x}` belongs to a shell or a script. */
const PLACEHOLDER = /(?<!\$)\{(\w+)\}/g;

/** Braces around any other name stay as they are. */
export function fill(text: string, values: Record<string, number | string>): string {
  return text.replace(PLACEHOLDER, (all, name) => (Object.hasOwn(values, name) ? String(values[name]) : all));
}

function namesIn(texts: string[]): Set<string> {
  return new Set(texts.flatMap((text) => Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name)));
}

/** Whether the command or its template has this placeholder. */
export function mentions({ command, template }: CommandSpec, name: string): boolean {
  return namesIn([...command, template?.text ?? ""]).has(name);
}

/** Refuses a command that would not learn its x, or would get a placeholder unfilled. */
export function checkPlaceholders(spec: CommandSpec): void {
  const { command, template, batch } = spec;
  if (command[0] === "") throw new Failure("invalid-request", "The command's name is empty. Give a program after --.");
  const hasFile = namesIn(command).has("file");
  if (batch && (template || hasFile || mentions(spec, "x") || mentions(spec, "seed")))
    throw invalidField("/batch", "gives x and seed on standard input, so it takes no {x}, {seed} or `template`");
  if (template && !hasFile) throw invalidField("/template", "needs {file} in the command, for the filled copy's path");
  if (hasFile && !template) throw invalidField("/template", "is required, as the command has {file}");
  if (!batch && !mentions(spec, "x"))
    throw new Failure(
      "invalid-request",
      `The command${template ? " and its template have" : " has"} no {x}. Put it where x belongs, as in ` +
        "./simulate --load {x}, or give --batch if the program reads x from standard input.",
    );
}
