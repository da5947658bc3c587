import { stripVTControlCharacters } from "node:util";
import { readSample } from "../samples.ts";

/** A unit may follow a number, but digits in a name, a version or a date, as in "ngspice-39" or "1.2.3", are none. */
const NUMBER =
  /(?<![\w.+-])[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?(?![.-]?\d|[ed][+-]?\d)|(?:nan|inf(?:inity)?|na)\b)/gi;

function lastMatch(text: string, pattern: RegExp): RegExpMatchArray | undefined {
  let last: RegExpMatchArray | undefined;
  for (const match of text.matchAll(pattern)) last = match;
  return last;
}

/** Fortran writes 1.5D+03. */
function toSample(text: string | undefined): number | undefined {
  return readSample(text?.replace(/(?<=[\d.])d(?=[+-]?\d)/i, "e"));
}

/** The sample in a command's output: not finite if it is missing, and undefined if there is none. */
export function readY(output: string, pattern?: string): number | undefined {
  const text = stripVTControlCharacters(output).trimEnd();
  if (pattern !== undefined) return toSample(lastMatch(text, new RegExp(pattern, "gm"))?.[1]);
  // Words such as "None" and "true" count only on a last line of their own.
  return toSample(text.slice(text.lastIndexOf("\n") + 1)) ?? toSample(lastMatch(text, NUMBER)?.[0]);
}

/** In a batch, a message that passed for a y would shift all later ones, so without a pattern a line with words has none. */
export function readBatchLine(line: string, pattern?: string): number | undefined {
  const text = stripVTControlCharacters(line);
  const hasWords = pattern === undefined && /\p{L}/u.test(text.replace(NUMBER, ""));
  return hasWords ? toSample(text) : readY(text, pattern);
}
