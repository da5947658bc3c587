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

/** Whether it has this placeholder as the bare base of a power: before `**` or `^`, or MATLAB's and Julia's `.^`. */
export function raises({ command, template }: CommandSpec, name: string): boolean {
  const text = `${command.join(" ")}\n${template?.text ?? ""}`;
  const bases = new RegExp(`${PLACEHOLDER.source}[ \\t]*(?:\\*\\*|\\.?\\^)`, "g");
  return Array.from(text.matchAll(bases), ([, base]) => base).includes(name);
}

/** Refuses a command that would not learn its x, or would get a placeholder unfilled. */
export function checkPlaceholders(spec: CommandSpec): void {
  const { command, template, batch, names = ["x"] } = spec;
  if (command[0] === "") throw new Failure("invalid-request", "The command's name is empty. Give a program after --.");
  const hasFile = namesIn(command).has("file");
  if (batch && (template || hasFile || [...names, "x", "seed"].some((name) => mentions(spec, name))))
    throw invalidField(
      "/batch",
      `gives ${names.join(", ")} and seed on standard input, so it takes no {${names.join("}, {")}}, {seed} or \`template\``,
    );
  if (template && !hasFile) throw invalidField("/template", "needs {file} in the command, for the filled copy's path");
  if (hasFile && !template) throw invalidField("/template", "is required, as the command has {file}");
  const subject = `The command${template ? " and its template have" : " has"}`;
  const lacking = names.find((name) => !mentions(spec, name));
  if (!batch && lacking)
    throw new Failure(
      "invalid-request",
      `${subject} no {${lacking}}. Put it where ${lacking} belongs, as in ./simulate --load {${lacking}}, ` +
        `or give --batch if the program reads ${lacking} from standard input.`,
    );
  if (!names.includes("x") && mentions(spec, "x"))
    throw new Failure("invalid-request", `${subject} {x}, but no variable has that name. Use {${names.join("}, {")}}.`);
}
