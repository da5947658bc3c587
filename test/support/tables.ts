import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import type { z } from "zod";
import { tableOptionsSchema } from "../../src/tables/options.ts";
import { readTable } from "../../src/tables/read-table.ts";

export type Options = z.input<typeof tableOptionsSchema>;

/** The columns that the reader finds in a table, whose text is first saved in `encoding`. */
export function read(file: string | Uint8Array, given: Options = {}, encoding = "utf-8") {
  const options = tableOptionsSchema.parse(given);
  const bytes = typeof file === "string" ? iconv.encode(file, encoding, { addBOM: false }) : file;
  const { x, y, sigma, count } = readTable(bytes, options);
  return { x: [...x], y: [...y], sigma: sigma && [...sigma], count: count && [...count] };
}

/** Files written by ngspice (.raw), XlsxWriter (sheets.xlsx) and openpyxl (dates.xlsx). */
export function tableFile(name: string): Buffer {
  return readFileSync(new URL(`../fixtures/tables/${name}`, import.meta.url));
}
