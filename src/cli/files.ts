import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { getSystemErrorMap } from "node:util";
import { z } from "zod";
import { Failure, invalidField } from "../failure.ts";
import { parseJson } from "../json.ts";
import type { Terminal } from "./terminal.ts";
import { flagOf } from "./wording.ts";

export function fileFlag(description: string): z.ZodOptional<z.ZodString> {
  return z.string().min(1, "must name a file").optional().meta({ title: "file", description });
}

export const outFlag = fileFlag("Write the answer here instead of to standard output.");

/** Does `work`, and puts a failure of the system in plain words. `purpose` completes "Cannot …". */
export function trying<T>(purpose: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new Failure("storage-failed", `Cannot ${purpose}: ${cause}.`) : error;
  }
}

/** A file's bytes; "-" is standard input. */
export async function readInput(path: string, { stdin }: Terminal): Promise<Uint8Array> {
  return path === "-" ? buffer(stdin) : trying(`read ${path}`, () => readFileSync(path));
}

export async function readResult(path: string, terminal: Terminal): Promise<object> {
  const bytes = await readInput(path, terminal);
  try {
    const result = parseJson(bytes);
    if (result instanceof Object && !Array.isArray(result)) return result;
  } catch {}
  const name = path === "-" ? "Standard input" : path;
  throw new Failure("invalid-request", `${name} is not a result. Give the JSON that "heterocheb run" or "fit" wrote.`);
}

export function writeOutput(path: string | undefined, text: string, { stdout }: Terminal): void {
  if (path === undefined || path === "-") stdout.write(text);
  else trying(`write ${path}`, () => writeFileSync(path, text));
}

/** One name for a file, whatever links lead to it. Its folder must exist. */
export function canonical(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
}

/** Before any work is done: can the file of each flag be written, and without destroying an input or another's? */
export function checkOutputs(outputs: Record<string, string | undefined>, inputs: string[]): void {
  const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
  const uses = new Map(inputs.filter(isFile).map((path) => [canonical(path), "an input"]));
  for (const [field, path] of Object.entries(outputs)) {
    if (path === undefined || path === "-") continue;
    const exists = existsSync(path);
    if (exists && statSync(path).isDirectory()) throw invalidField(`/${field}`, `${path} is a folder; name a file`);
    if (exists && !isFile(path)) continue;
    trying(`write ${flagOf(field)} ${path}`, () => accessSync(exists ? path : `${dirname(path)}/`, constants.W_OK));
    const use = uses.get(canonical(path));
    if (use) throw invalidField(`/${field}`, `${path} is ${use} too, and would be overwritten; name another file`);
    uses.set(canonical(path), flagOf(field));
  }
}
