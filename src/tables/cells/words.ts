import { choiceIn } from "../../space/choice-cells.ts";
import { isMissing, isText } from "./cell.ts";

/** A column of choices: the index of each row's among `choices`, or NaN where it has none. */
export interface Words {
  choices: string[];
  indices: Float64Array;
}

/** Text that is no mistyped number, as 10k would be. */
export function isWord(cell = ""): boolean {
  return isText(cell) && !/^[+-]?[.,]?\d/.test(cell);
}

/** The known choices keep their places. Others follow, sorted so that the order of the rows changes nothing. */
export function indexWords(cells: readonly (string | null)[], known: readonly string[] = []): Words {
  const choices = [...new Set([...known, ...[...new Set(cells)].filter((cell) => cell !== null).sort()])];
  const places = new Map<string | null, number>(choices.map((choice, index) => [choice, index]));
  return { choices, indices: Float64Array.from(cells, (cell) => places.get(cell) ?? Number.NaN) };
}

/** Among words, "none" is one more, where among numbers it marks a gap. */
export function readWords(cells: readonly string[], known: readonly string[] = []): Words {
  const isGap = (cell: string): boolean => isMissing(cell) && !/^none$/i.test(cell);
  return indexWords(
    cells.map((cell) => known[choiceIn(cell, known)] ?? (isGap(cell) ? null : cell)),
    known,
  );
}
