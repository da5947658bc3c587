import { quote, unreadable } from "../options.ts";
import { type DecimalMark, parseNumber } from "./cell.ts";

/** Such as 1.234 or 12,500, where the mark may as well group thousands. */
const EITHER_WAY = /^\D?[1-9]\d{0,2}[.,]\d{3}\D?$/;
const VOTES_NEEDED = 1000;

/** The decimal mark that most cells need. If none needs one, the custom for this separator, where there is one. */
export function findDecimalMark(columns: string[][], lines: number[], separator: string): DecimalMark {
  const votes = { ".": 0, ",": 0 };
  let doubtful: { cell: string; line: number; besideWholeNumbers: boolean } | undefined;
  for (const column of columns) {
    for (let i = 0; i < column.length && votes["."] + votes[","] < VOTES_NEEDED; i++) {
      const cell = column[i];
      if (!/[.,]/.test(cell)) continue;
      if (EITHER_WAY.test(cell))
        doubtful ??= { cell, line: lines[i], besideWholeNumbers: column.some((other) => /^[1-9]\d\d$/.test(other)) };
      else for (const mark of [".", ","] as const) if (!Number.isNaN(parseNumber(cell, mark))) votes[mark]++;
    }
  }
  if (votes["."] + votes[","] > 0 || doubtful === undefined) return votes[","] > votes["."] ? "," : ".";

  // Semicolons separate cells where the comma is the decimal mark, and there a point may group thousands.
  const { cell, line, besideWholeNumbers } = doubtful;
  if (cell.includes(",") && separator === ";") return ",";
  if (cell.includes(".") && !(separator === ";" && besideWholeNumbers)) return ".";
  throw unreadable(
    `It is ambiguous whether ${quote(cell)} in row ${line} is ${cell.replace(",", ".")} or ` +
      `${cell.replace(/[.,]/, "")}. Set \`decimal\` to point or comma.`,
    "decimal",
  );
}
