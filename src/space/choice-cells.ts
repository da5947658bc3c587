/** Where a spreadsheet would start a formula: at a cell's start, or after a semicolon, if it splits at those. */
const FORMULA_START = /(?<=^|;\s*)(?=[=+\-@'])/g;

const defused = (choice: string): string => choice.replace(FORMULA_START, "'");

/** A coordinate as a cell of CSV, in which a choice stays text. */
export function cellOf(value: number | string): string {
  if (typeof value === "number" || /^\w+$/.test(value)) return String(value);
  return `"${defused(value).replaceAll('"', '""')}"`;
}

/** The index of the one choice that a cell holds, or NaN. A spreadsheet may have made TRUE of true, or 1.5 of 1.50. */
export function choiceIn(cell: string, choices: readonly string[]): number {
  const likenesses: ((choice: string) => boolean)[] = [
    (choice) => defused(choice) === cell,
    (choice) => choice === cell,
    (choice) => choice.toLowerCase() === cell.toLowerCase(),
    (choice) => cell !== "" && Number(choice) === Number(cell),
    // A workbook keeps FALSE and TRUE as 0 and 1.
    (choice) => /^[01]$/.test(cell) && choice.toLowerCase() === String(cell === "1"),
  ];
  const alike = likenesses.map((isLike) => choices.filter(isLike)).find(({ length }) => length === 1);
  return alike ? choices.indexOf(alike[0]) : Number.NaN;
}
