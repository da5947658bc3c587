import { parseNumber } from "./cells/cell.ts";
import { describeColumns } from "./columns.ts";
import { columnsNamed } from "./layout/header.ts";
import { quote, unreadable } from "./options.ts";
import { eachRow, fromLine, type Lines } from "./rows.ts";

const MOST_LISTED = 8;

/** The table with every row of data blanked that lacks the value that `only` names. The others keep their lines. */
export function keepOnly(lines: Lines, only: string, names: string[], separator: string, firstRow: number): Lines {
  const [name, value] = [only.slice(0, only.indexOf(":")).trim(), only.slice(only.indexOf(":") + 1).trim()];
  const found = /^[1-9]\d*$/.test(name) ? [Number(name) - 1] : columnsNamed(names, name);
  if (found.length !== 1)
    throw unreadable(`\`only\` must name one of these columns: ${describeColumns(names, [...names.keys()])}.`, "only");
  const text = lines.text.split("\n");
  const seen = new Set<string>();
  let [next, isKept, kept] = [firstRow, true, 0];
  const blankUpTo = (line: number): void => {
    if (!isKept) text.fill("", next - lines.firstLine, line - lines.firstLine);
    next = line;
  };
  eachRow(fromLine(lines, firstRow), separator, ({ line, cells }) => {
    blankUpTo(line);
    const cell = cells[found[0]] ?? "";
    isKept =
      cell.toLowerCase() === value.toLowerCase() ||
      parseNumber(cell.replace(",", "."), ".") === Number(value || Number.NaN);
    if (isKept) kept++;
    else if (seen.size < MOST_LISTED) seen.add(quote(cell));
  });
  blankUpTo(Infinity);
  if (kept === 0)
    throw unreadable(
      `No row has ${quote(value)} in column ${quote(name)}, whose values include ${[...seen].join(", ")}.`,
      "only",
    );
  return { ...lines, text: text.join("\n") };
}
