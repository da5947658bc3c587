import { crc32 } from "node:zlib";
import { Failure } from "../../failure.ts";
import type { Header } from "./header.ts";

/** A journal opens with a line of text: `heterocheb journal FORMAT CRC-32 HEADER`. Each format only adds to the one before. */
const FORMAT = 3;
/** The command never wrote format 2, so that digit, which the checksum does not cover, is damage. */
const KNOWN_FORMATS = [1, FORMAT];
const FIRST_LINE = /^heterocheb journal (\d+) (?:(\d+) (.*))?/s;
/** Holds the longest command line that a system allows. */
const LONGEST_LINE = 2 ** 22;

/** The header that this run would write, with this seed if it has none of its own. */
export type GuessHeader = (seed?: number) => Header;

export function headerLine(header: Header): Buffer {
  const json = JSON.stringify(header);
  return Buffer.from(`heterocheb journal ${FORMAT} ${crc32(json)} ${json}\n`);
}

/** The header of a journal, and where its entries start. Throws unless it is certain. */
export function readHeader(
  bytes: Buffer,
  name: string,
  guess: GuessHeader,
): { header: Header; isRestored: boolean; length: number } {
  const end = bytes.indexOf("\n");
  const [, format, checksum, json = ""] = FIRST_LINE.exec(bytes.toString("utf8", 0, end)) ?? [];
  const refuse = (problem: string): Failure => new Failure("conflict", `${name} ${problem} another --journal.`);
  if (Number(format) > FORMAT) throw refuse(`is a journal of format ${format}. Use a later heterocheb, or name`);
  if (KNOWN_FORMATS.includes(Number(format)) && Number(checksum) === crc32(json))
    return { header: JSON.parse(json), isRestored: false, length: end + 1 };

  const text = bytes.toString("utf8", 0, LONGEST_LINE);
  const header = restore(text, guess);
  if (header) return { header, isRestored: true, length: headerLine(header).length };
  if (!format && !text.includes('"firstCall":')) throw refuse("is not a journal, and was left as it is. Name");
  throw refuse(
    "has a damaged first line, and was left as it is. Give the command, flags and --seed of its last run, " +
      "or restore the file, or name",
  );
}

/** A damaged line was this run's own if either the header or its checksum is still that of this run. */
function restore(text: string, guess: GuessHeader): Header | undefined {
  const numberIn = (field: RegExp): number | undefined => {
    const digits = field.exec(text)?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  const header = { ...guess(numberIn(/"seed":(\d+)/)), firstCall: numberIn(/"firstCall":(\d+)/) ?? 0 };
  const json = JSON.stringify(header);
  const start = text.slice(0, json.length + "heterocheb journal 1 4294967295 ".length);
  return start.includes(json) || start.includes(` ${crc32(json)} `) ? header : undefined;
}
