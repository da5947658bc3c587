import { z } from "zod";
import { Failure } from "../failure.ts";
import { chooseBlock } from "./layout/blocks.ts";
import { findSections } from "./layout/sections.ts";
import { tableOptionsSchema } from "./options.ts";
import { columnName, type ReadOptions, readHead } from "./read-columns.ts";
import { textOf, toLines } from "./read-table.ts";
import { isComment } from "./rows.ts";
import { readSampleRows } from "./samples.ts";

const ROWS = 8;
const MOST_COLUMNS = 200;
const LONGEST_CELL = 200;
const MOST_SAMPLES = 50_000;

export const previewOptionsSchema = tableOptionsSchema.extend({
  variables: z
    .array(z.looseObject({ choices: z.array(z.string()).optional() }))
    .optional()
    .describe(
      "Those of `x`, as JSON. A column is then read as words if its variable has `choices`, whatever it holds.",
    ),
});

export const previewSchema = z.object({
  columns: z.array(
    z.object({
      name: z.union([z.string(), z.int()]).describe("As in the header, or its number from 1 if it has none."),
      kind: z.enum(["number", "date", "text"]),
    }),
  ),
  rows: z.array(z.array(z.string())).describe(`The first ${ROWS} rows of data, as they are written.`),
  samples: z
    .object({
      x: z.array(z.array(z.union([z.number(), z.string()]).nullable())),
      y: z.array(z.array(z.number().nullable())),
    })
    .optional()
    .describe(`With \`x\` and \`y\`: a row of their values for each of up to ${MOST_SAMPLES} samples, for \`start\`.`),
  objection: z.string().optional().describe("With `x` and `y`: why there are no `samples`."),
});

export type Preview = z.output<typeof previewSchema>;

/** The top of a table as the reader sees it, from which to choose its columns. */
export function previewTable(source: string | Uint8Array, options: ReadOptions): Preview {
  const all = toLines(textOf(source, options).text, options.skip ?? 0);
  const sections = options.block === undefined ? [] : findSections(all);
  const lines = options.block !== undefined && sections.length > 1 ? chooseBlock(sections, options.block).lines : all;
  const { layout, names } = readHead(lines, options);
  const shown = [...Array(Math.min(layout.width, MOST_COLUMNS)).keys()];
  return {
    columns: shown.map((column) => ({
      name: columnName(names, column),
      kind: layout.numeric.includes(column) ? "number" : layout.dates.flat().includes(column) ? "date" : "text",
    })),
    rows: layout.data
      .filter((row) => !isComment(row))
      .slice(0, ROWS)
      .map(({ cells }) => shown.map((column) => (cells[column] ?? "").slice(0, LONGEST_CELL))),
    ...(options.x !== undefined && options.y !== undefined && samplesOf(source, options)),
  };
}

/** The first rows are worth showing even where the samples cannot be read. */
function samplesOf(source: string | Uint8Array, options: ReadOptions): Pick<Preview, "samples" | "objection"> {
  try {
    const samples = readSampleRows(source, options);
    if (samples.x.length <= MOST_SAMPLES) return { samples };
    return { objection: `The table has ${samples.x.length} rows, and a run can start from at most ${MOST_SAMPLES}.` };
  } catch (error) {
    if (error instanceof Failure) return { objection: error.message };
    throw error;
  }
}
