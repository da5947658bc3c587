import iconv from "iconv-lite";
import type { z } from "zod";
import { decode } from "../../src/tables/decode.ts";
import { tableOptionsSchema } from "../../src/tables/options.ts";
import { namesGiven, readTable } from "../../src/tables/read-table.ts";

export type Options = z.input<typeof tableOptionsSchema>;

/** The columns that the reader finds in a table, which is first saved in `encoding`. */
export function read(text: string, given: Options = {}, encoding = "utf-8") {
  const options = tableOptionsSchema.parse(given);
  const decoded = decode(iconv.encode(text, encoding, { addBOM: false }), options.encoding, namesGiven(options));
  const { x, y, sigma, count } = readTable(decoded, options);
  return { x: [...x], y: [...y], sigma: sigma && [...sigma], count: count && [...count] };
}
