import { stripVTControlCharacters } from "node:util";
import { readSample } from "../samples.ts";
import { CONTEXT, FACTOR, hasWords, readLastField, readLastFields } from "./last-field.ts";
import type { CommandSpec } from "./spec.ts";

type Reader = Pick<CommandSpec, "pattern" | "outputs">;

/**
 * The sample in a command's output: not finite if it is missing, and undefined if there is none. It is the last value
 * that was printed, read whole or not at all, since a part of it or the number before it would give a wrong curve unseen.
 */
export function readY(output: string, pattern?: string): number | undefined {
  const text = stripVTControlCharacters(output).trimEnd();
  if (pattern !== undefined) return readCapture(text, pattern);
  return readLastField(text);
}

/** A value for each output: by a pattern's groups, by the names that are printed with them, or else the last ones in order. */
export function readYs(output: string, { pattern, outputs }: Reader): number[] | undefined {
  const whole = (ys: (number | undefined)[]): number[] | undefined =>
    ys.every((y) => y !== undefined) ? ys : undefined;
  if (!outputs) return whole([readY(output, pattern)]);
  const text = stripVTControlCharacters(output).trimEnd();
  if (pattern !== undefined)
    return whole(outputs.map((name, k) => readCapture(text, pattern, pattern.includes(`(?<${name}>`) ? name : k + 1)));
  const named = outputs.map((name) => textAfter(name, text));
  if (named.some((own) => own !== undefined))
    return whole(named.map((own) => (own === undefined ? Number.NaN : readLastField(own))));
  const last = outputs.length > 1 ? readLastFields(text, outputs.length) : whole([readLastField(text)]);
  // A run that has failed may say so once for all.
  const alone = readSample(text);
  return last ?? (alone !== undefined && !Number.isFinite(alone) ? outputs.map(() => alone) : undefined);
}

/** In a batch, a message that passed for a y would shift all later ones, so a line with words has none unless they name it. */
export function readBatchLine(line: string, reader: Reader): number[] | undefined {
  const text = stripVTControlCharacters(line);
  const isNamed = reader.pattern !== undefined || reader.outputs?.some((name) => textAfter(name, text) !== undefined);
  return isNamed || !hasWords(text) ? readYs(text, reader) : undefined;
}

/** What follows the last `name=` or `"name":`, up to the next field. */
function textAfter(name: string, text: string): string | undefined {
  const field = new RegExp(
    `(?<![\\w.-])${name}["']? *[=:] *["']?(.*?)["']?(?=[,;\\s]+["']?\\w+["']? *[=:]|, |[;}]|,?$)`,
    "gm",
  );
  return Array.from(text.matchAll(field)).at(-1)?.[1];
}

/** A group such as ([\d.]+) may take only part of -1.5e-3. What the pattern itself matches after the group is meant. */
function readCapture(text: string, pattern: string, group: number | string = 1): number | undefined {
  let last: RegExpExecArray | undefined;
  for (const match of text.matchAll(new RegExp(pattern, "dgm"))) last = match;
  const span = typeof group === "string" ? last?.indices?.groups?.[group] : last?.indices?.[group];
  if (!last || !span) return undefined;
  const [[start, end], matchEnd] = [span, last.index + last[0].length];
  const [captured, before] = [text.slice(start, end), text.slice(Math.max(0, start - CONTEXT), start)];
  const after = end === matchEnd ? text.slice(end, end + CONTEXT) : "";
  const lostHead = /^[\d.]/.test(captured) && /(?:\d|(?<![\p{L}.])\.|[\d.][ed][+-]?|(?<![\w-])[−-])$/iu.test(before);
  const lostTail =
    /[\d.]$/.test(captured) &&
    (/^(?:[./]|[edf]?[+-]?)\d/i.test(after) ||
      FACTOR.test(after) ||
      (!captured.includes(".") && /^[,:]\d/.test(after)));
  return lostHead || lostTail ? undefined : readSample(captured);
}
