import { readBody } from "./body.ts";
import { isMissing, isNumber, parseNumber } from "./cell.ts";
import { chooseColumns, describeColumns, type Role } from "./columns.ts";
import { findDecimalMark } from "./decimal.ts";
import { findNames } from "./header.ts";
import { findLayout } from "./layout.ts";
import { quote, type TableOptions, unreadable } from "./options.ts";
import { fromLine, type Lines } from "./rows.ts";
import { findSplit } from "./separator.ts";

/** The numbers of the chosen columns, row by row. A missing value is not finite. */
interface Table {
  x: Float64Array;
  y: Float64Array;
  sigma?: Float64Array;
  count?: Float64Array;
  /** The line of the file that each row is on. */
  lines: number[];
  /** Names a cell for a message. */
  place: (role: Role, row: number) => string;
}

/** Reads samples from a table as people save them. What is ambiguous is refused, naming the option that settles it. */
export function readTable(text: string, options: TableOptions): Table {
  const split = findSplit(toLines(text, options.skip ?? 0), options.separator);
  const layout = findLayout(split, options.header);
  const given = namesGiven(options);
  const names = findNames(split, layout, given.length > 0 ? given : ["x", "y"]);
  const columns = chooseColumns(layout, names, options);
  const body = readBody(split, layout, names, columns);
  const mark = options.decimal ?? findDecimalMark(body, split.separator);

  const place = (role: Role, row: number): string =>
    `row ${body.lines[row]}, column ${describeColumns(names, [columns[role] as number])}`;
  const numbers = (role: Role): Float64Array => {
    const cells = body.cells.get(columns[role] as number) as string[];
    return new Float64Array(cells.length).map((_, row) => {
      const value = parseNumber(cells[row], mark);
      if (!Number.isNaN(value) || isMissing(cells[row])) return value;
      const remedy = isNumber(cells[row])
        ? ` with the decimal mark "${mark}". Correct it, or set \`decimal\``
        : `. Correct it, empty it, or start its line with #${row < 10 ? "; if the data start lower, set `skip`" : ""}`;
      throw unreadable(`In ${place(role, row)}, ${quote(cells[row])} is not a number${remedy}.`);
    });
  };
  return {
    x: numbers("x"),
    y: numbers("y"),
    sigma: columns.sigma === undefined ? undefined : numbers("sigma"),
    count: columns.count === undefined ? undefined : numbers("count"),
    lines: body.lines,
    place,
  };
}

/** The columns that the options give by name, not by number. */
export function namesGiven({ x, y, sigma, count }: TableOptions): string[] {
  return [x, y, sigma, count].filter((name): name is string => name !== undefined && !/^(\d+|none)$/.test(name));
}

function toLines(raw: string, skip: number): Lines {
  // Python's csv module ends lines with \r\r\n on Windows; DOS ends files with Ctrl-Z; joined files keep their marks.
  const text = raw.replace(/\r\r\n|\r\n?/g, "\n").replace(/[\0\cZ\ufeff]/g, "");
  if (text.trim() === "") throw unreadable("The table is empty. Send a row for each sample, with its x and y.");
  if (!text.trim().includes("\n"))
    throw unreadable(
      "The table has only one line, and needs a row for each sample. " +
        "If curl sent it, use --data-binary @file: -d removes the line ends.",
    );
  return fromLine({ text, firstLine: 1 }, skip + 1);
}
