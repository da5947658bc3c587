import { closeSync, openSync, readSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { CommandSpec } from "./spec.ts";

/** As much of a script's first line as Linux reads. */
const FIRST_BYTES = 256;

/** The remedy, if the program is a script whose first line was ended on Windows. */
export function lineEndAdvice(spec: CommandSpec): string | undefined {
  if (!/^#!.*\r\n/.test(startOfProgram(spec) ?? "")) return undefined;
  return "Its first line ends in CRLF, as on Windows, and the CR counts as part of it. Save it with LF, as dos2unix does.";
}

/** The system says "no such file" also of a program that is there, if what should run it is not. */
export function interpreterAdvice(spec: CommandSpec): string | undefined {
  const start = startOfProgram(spec);
  if (start === undefined) return undefined;
  const interpreter = /^#![ \t]*(\S+)/.exec(start)?.[1];
  return interpreter
    ? `The script is there, but not the interpreter ${JSON.stringify(interpreter)} that its first line names. Install that, or mend the line.`
    : "The program is there, but not the loader that it needs. It may have been built for another system.";
}

function startOfProgram({ command: [program], template }: CommandSpec): string | undefined {
  if (program === "{file}") return template?.text.slice(0, FIRST_BYTES);
  const folders = program.includes("/") ? [""] : (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => startOfFile(join(folder, program))).find((start) => start !== undefined);
}

function startOfFile(path: string): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const bytes = Buffer.alloc(FIRST_BYTES);
    return bytes.toString("utf8", 0, readSync(descriptor, bytes));
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
