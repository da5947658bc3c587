import { MAX_ROWS } from "./body.ts";
import type { Layout } from "./layout/layout.ts";
import type { Split } from "./layout/separator.ts";
import { fromLine } from "./rows.ts";

/** The numbers of some columns, and the line of each row. */
export interface Values {
  lines: number[];
  numbers: Map<number, Float64Array>;
}

const NUMBER = String.raw`([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)`;

/**
 * The `kept` columns of a table as a program writes one: rows of one width that start with a number, with decimal points
 * and nothing between or after them. Such tables are the long ones, and this reads them as `readBody` and `parseNumber`
 * would, but keeps no text. Any other table gives nothing.
 */
export function readPlainBody(split: Split, layout: Layout, kept: number[], x: number): Values | undefined {
  const columns = [...new Set([0, ...kept])].sort((a, b) => a - b);
  const row = rowPattern(split.separator, layout.width, columns, x);
  if (!row || kept.some((column) => column >= layout.width || layout.dates.flat().includes(column))) return undefined;

  const { text, firstLine } = fromLine(split.lines, layout.data[0].line);
  const lines: number[] = [];
  const values = columns.map((): number[] => []);
  for (let line = firstLine; row.lastIndex < text.length; line++) {
    if (text[row.lastIndex] === "\n") {
      row.lastIndex++;
      continue;
    }
    const cells = row.exec(text);
    if (!cells || lines.push(line) > MAX_ROWS) return undefined;
    for (let k = 0; k < values.length; k++) values[k].push(Number(cells[k + 1]));
  }
  if (values.some((column) => column.every(Number.isNaN))) return undefined;
  return { lines, numbers: new Map(columns.map((column, k) => [column, new Float64Array(values[k])])) };
}

/** Matches one line, with a group for each of `columns`. Beside semicolons a point may group thousands, so they have none. */
function rowPattern(separator: string, width: number, columns: number[], x: number): RegExp | undefined {
  if (![",", "\t", " "].includes(separator)) return undefined;
  const isSpaced = separator === " ";
  const cells = Array.from({ length: width }, (_, column) => {
    if (!columns.includes(column)) return isSpaced ? String.raw`[^\s"#]+` : String.raw`[^${separator}\n"#]*`;
    const value = column === 0 || column === x ? NUMBER : `(?:${NUMBER}|NA|NaN|nan${isSpaced ? "" : "|"})`;
    return isSpaced ? value : ` *${value}`;
  });
  return new RegExp(isSpaced ? ` *${cells.join("[ \t]+")} *(?:\n|$)` : `${cells.join(separator)}(?:\n|$)`, "y");
}
