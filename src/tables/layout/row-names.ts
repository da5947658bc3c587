import { isDate } from "../cells/date.ts";
import { lineAt, type Row } from "../rows.ts";
import type { Layout } from "./layout.ts";
import type { Split } from "./separator.ts";

/** What people call a first column of labels or of counting numbers. */
const LABEL = /(^|[\s_.])(id|name|label|sample|subject|run|trial|index|step|date|day|timestamp)$/i;
const TIME = /^(t|time)$/i;

/**
 * Whether the first cells are plainly row names, under a header that is one name short. R's write.table and pandas'
 * to_string give that column no name; but a header may as well have lost its last.
 */
export function hasRowNames(header: Row, { lines, separator }: Split, { width, numeric, data }: Layout): boolean {
  if (data.every(({ cells }) => cells[width - 1] === "")) return false;
  const first = data.map(({ cells }) => cells[0]);
  const numbered = first.every((cell) => /^\d+$/.test(cell));
  if (numeric.includes(0) && !(numbered && numeric.length > 2 && numeric.includes(width - 1))) return false;

  const firstLine = lineAt(lines, data[0].line);
  const indent = lineAt(lines, header.line).search(/\S/);
  if (separator === " " && indent > firstLine.search(/\S(\s|$)/)) return true;
  if (new Set(first).size < first.length) return false;

  const quoted = firstLine.startsWith('"');
  if (numbered && quoted) return true;
  if (LABEL.test(header.cells[0])) return false;
  // R parts its cells by spaces. Elsewhere, a time that counts up is just that.
  if (numbered && separator !== " " && TIME.test(header.cells[0])) return false;
  if (numbered) return Number(first[0]) <= 1 && first.every((cell, i) => Number(cell) === Number(first[0]) + i);
  return quoted || !first.some(isDate);
}
