import { stripVTControlCharacters } from "node:util";
import { readSample } from "../samples.ts";
import { CONTEXT, FACTOR, hasWords, readLastField } from "./last-field.ts";

/**
 * The sample in a command's output: not finite if it is missing, and undefined if there is none. It is the last value
 * that was printed, read whole or not at all, since a part of it or the number before it would give a wrong curve unseen.
 */
export function readY(output: string, pattern?: string): number | undefined {
  const text = stripVTControlCharacters(output).trimEnd();
  if (pattern !== undefined) return readCapture(text, pattern);
  return readLastField(text);
}

/** In a batch, a message that passed for a y would shift all later ones, so without a pattern a line with words has none. */
export function readBatchLine(line: string, pattern?: string): number | undefined {
  if (pattern !== undefined) return readY(line, pattern);
  const text = stripVTControlCharacters(line);
  return hasWords(text) ? undefined : readY(text);
}

/** A group such as ([\d.]+) may take only part of -1.5e-3. What the pattern itself matches after the group is meant. */
function readCapture(text: string, pattern: string): number | undefined {
  let last: RegExpExecArray | undefined;
  for (const match of text.matchAll(new RegExp(pattern, "dgm"))) last = match;
  if (!last?.indices?.[1]) return undefined;
  const [[, matchEnd], [start, end]] = last.indices as [number, number][];
  const [captured, before] = [last[1], text.slice(Math.max(0, start - CONTEXT), start)];
  const after = end === matchEnd ? text.slice(end, end + CONTEXT) : "";
  const lostHead = /^[\d.]/.test(captured) && /(?:\d|(?<![\p{L}.])\.|[\d.][ed][+-]?|(?<![\w-])[−-])$/iu.test(before);
  const lostTail =
    /[\d.]$/.test(captured) &&
    (/^(?:[./]|[edf]?[+-]?)\d/i.test(after) ||
      FACTOR.test(after) ||
      (!captured.includes(".") && /^[,:]\d/.test(after)));
  return lostHead || lostTail ? undefined : readSample(captured);
}
