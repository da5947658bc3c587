import { isMissing, isText, looksNumeric } from "./cells/cell.ts";
import { isDate } from "./cells/date.ts";
import { describeColumns } from "./columns.ts";
import { findSplit, type Split } from "./layout/separator.ts";
import { SEPARATORS, unreadable } from "./options.ts";
import { eachRow, isComment, type Row } from "./rows.ts";

/** `column` is such as: 2 ("wait"). */
export function emptyColumn(column: string, role?: "x" | "y"): Error {
  return unreadable(`Column ${column} is empty: no row has a value there. Fill it in, or choose another.`, role);
}

/** Where no row has two numbers, refuses the table by a named column that has no value at all, if there is one. */
export function checkForEmptyColumn({ lines }: Split): void {
  const hasValue = ({ cells }: Row): boolean => cells.some((cell) => looksNumeric(cell) || isDate(cell));
  for (const separator of Object.values(SEPARATORS)) {
    const head = findSplit(lines, separator).head.filter((row) => !isComment(row));
    const header = head.find(
      (row, i) => row.cells.filter(isText).length > 1 && !hasValue(row) && head[i + 1] && hasValue(head[i + 1]),
    );
    if (!header) continue;
    let empty = [...header.cells.keys()].filter((column) => header.cells[column] !== "");
    eachRow(lines, separator, (row) => {
      if (row.line > header.line && !isComment(row)) empty = empty.filter((column) => isMissing(row.cells[column]));
    });
    if (empty.length > 0) throw emptyColumn(describeColumns(header.cells, empty));
  }
}
