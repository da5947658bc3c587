import { type Names, quotePoint, type SpeltPoint } from "../../math/point.ts";
import { tabulate } from "../../math/statistics/arrays.ts";
import { readSample, readSamples, sampleForm } from "../samples.ts";
import { Fault } from "./fault.ts";
import { isContainer, isWithinDepth } from "./template.ts";

/** A string, which stays as it is, or a bare word or number. */
const STRING_OR_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"?|[^\s"[\]{},:]+/gs;

/**
 * Reads JSON whatever the content type says, and the near-JSON of real servers too: a byte-order mark, and bare words
 * such as NaN, -inf, NA or True.
 */
export function parseReply(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === "") throw new Fault("sent an empty reply", "Have it answer with JSON");
  }
  try {
    return JSON.parse(text.trim().replace(STRING_OR_WORD, mendWord));
  } catch {
    throw new Fault("sent a reply that is not JSON", "Check `url`, and have it answer with JSON");
  }
}

function mendWord(word: string): string {
  const sample = word.startsWith('"') ? undefined : readSample(word);
  return sample === undefined ? word : JSON.stringify(sample);
}

export function fieldOf(value: unknown, name: string): unknown {
  return isContainer(value) && Object.hasOwn(value, name) ? value[name] : undefined;
}

/** Follows a JSON Pointer (RFC 6901), in which `*` stands for every entry of an array. */
export function pointInto(reply: unknown, pointer: string): unknown {
  const steps = pointer.split("/").slice(1);
  const names = steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  function follow(value: unknown, depth: number, path: string): unknown {
    if (value === undefined)
      throw new Fault(
        `sent a reply with nothing at ${[path, ...steps.slice(depth)].join("/")}`,
        "Correct `resultPath`",
        {
          pointer: "/oracle/resultPath",
        },
      );
    if (depth === steps.length) return value;
    if (steps[depth] === "*" && Array.isArray(value))
      return value.map((entry, i) => follow(entry, depth + 1, `${path}/${i}`));
    return follow(fieldOf(value, names[depth]), depth + 1, `${path}/${steps[depth]}`);
  }
  return follow(reply, 0, "");
}

/** Takes a value out of the arrays of one item that R, and models with one output, put round it. */
export function unbox(value: unknown): unknown {
  let inner = value;
  while (Array.isArray(inner) && inner.length === 1) inner = inner[0];
  return inner;
}

/** The numbers for each x in turn: one, or one for each output. */
export function valuesFor(x: readonly SpeltPoint[], value: unknown, noun: string, outputs: Names): Float64Array {
  if (!outputs) {
    const list = listFor(x, value, noun);
    return tabulate(x.length, (i) => numberAt(x[i], list[i]));
  }
  const inner = unbox(value);
  const values = new Float64Array(x.length * outputs.length);
  // A data frame comes as an object with a list for each output.
  if (isContainer(inner) && outputs.every((name) => Array.isArray(fieldOf(inner, name)))) {
    const columns = outputs.map((name) => valuesFor(x, inner[name], noun, undefined));
    return values.map((_, k) => columns[k % outputs.length][Math.floor(k / outputs.length)]);
  }
  for (const [i, item] of (x.length === 1 ? [inner] : listFor(x, inner, noun)).entries()) {
    const own = readSamples(item, outputs);
    if (!own)
      throw new Fault(
        `sent other than ${outputs.length} outputs for ${quotePoint(x[i])}`,
        `It must send ${sampleForm(outputs)}`,
        {
          said: isWithinDepth(item) ? JSON.stringify(item) : undefined,
        },
      );
    values.set(own, i * outputs.length);
  }
  return values;
}

/** One item for each x, from a flat list, a row, a column or, for a single x, a bare value. */
function listFor(x: readonly SpeltPoint[], value: unknown, noun: string): unknown[] {
  const inner = unbox(value);
  const list = Array.isArray(inner) ? inner : [inner];
  if (list.length === x.length) return list;
  const hint = list.length === 1 ? '; if it takes one x a call, set "protocol": "point"' : "";
  throw new Fault(`sent ${list.length} ${noun} instead of ${x.length}`, `It must send one for each x, in order${hint}`);
}

/** The item as a number, which is not finite if the value is missing. */
export function numberAt(x: SpeltPoint, item: unknown): number {
  const value = readSample(item) ?? readSample(unbox(item));
  if (value !== undefined) return value;
  const inner = unbox(item);
  const remedy = isContainer(inner)
    ? "To take one entry of each record or row, end `resultPath` in /*/ and its name or index"
    : "It must send one number, or null for none";
  // An item nested too deep to print is shown as part of the reply instead.
  const said = isWithinDepth(inner) ? JSON.stringify(inner) : undefined;
  throw new Fault(`sent something other than a number for ${quotePoint(x)}`, remedy, { said });
}
