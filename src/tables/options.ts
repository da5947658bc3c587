import { z } from "zod";
import { Failure } from "../failure.ts";
import { DATE_ORDERS } from "./cells/date.ts";

export const SEPARATORS = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " } as const;

const choice = (what: string): z.ZodOptional<z.ZodType<string, string | number>> =>
  z
    .union([z.string().trim().min(1).max(2000), z.int()], { error: "Give a name, or its number from 1." })
    .transform(String)
    .optional()
    .describe(`The ${what}, by name or by number from 1.`);
const column = (holds: string): ReturnType<typeof choice> => choice(`column of ${holds}`);

/** Each is needed only where a table is ambiguous. */
export const tableOptionsSchema = z.strictObject({
  x: column("x (for several variables, their columns with commas between)"),
  y: column("y (for several outputs, their columns with commas between)"),
  sigma: column("the noise of one sample (`none` for no column)"),
  count: column("the number of samples that y is the mean of (`none` for no column)"),
  only: z
    .string()
    .regex(/^[^:]+:/, "Give a column and its value, as in state:COMPLETE.")
    .optional()
    .meta({
      title: "column:value",
      description: "Keeps only the rows that have this value, such as `state:COMPLETE`.",
    }),
  encoding: z.string().max(40).optional().describe("Such as `utf-16le`, `windows-1251` or `shift_jis`."),
  separator: z
    .string()
    .transform((name) => (Object.hasOwn(SEPARATORS, name) ? SEPARATORS[name as keyof typeof SEPARATORS] : name))
    .refine((separator) => /^[^\d"\r\n]$/.test(separator), "Give comma, semicolon, tab, space, pipe or one character.")
    .optional()
    .describe("`comma`, `semicolon`, `tab`, `space`, `pipe`, or any one character."),
  decimal: z
    .enum(["point", "comma", ".", ","])
    .transform((name) => (name === "point" || name === "." ? "." : ","))
    .optional()
    .describe("The decimal mark. The other one is then read as grouping thousands."),
  header: z.boolean().optional().describe("Whether the first row, after `skip`, names the columns."),
  skip: z.int().min(0).optional().describe("The number of lines to ignore at the top."),
  dates: z.enum(DATE_ORDERS).optional().describe("The order of day, month and year. Dates become Unix seconds."),
  sheet: choice("sheet of an .xlsx workbook"),
  block: choice("block of a file that holds several tables"),
});

export type TableOptions = z.output<typeof tableOptionsSchema>;

/** The columns that `x` lists, unless it turns out to be one name with a comma in it. */
export function listedIn(x: string | undefined): string[] {
  return x?.split(",").map((name) => name.trim()) ?? [];
}

/** The columns that the options give by name, not by number. */
export function namesGiven({ x, y, sigma, count }: TableOptions, xs = listedIn(x)): string[] {
  return [...xs, y, sigma, count].filter((name): name is string => name !== undefined && !/^(\d+|none)$/.test(name));
}

/** A table that cannot be read as it is. `option` is the one that would settle it, if any. */
export function unreadable(detail: string, option?: keyof TableOptions): Failure {
  return new Failure("invalid-request", detail, [{ pointer: option ? `/${option}` : "", detail }]);
}

/** The user's text, short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
