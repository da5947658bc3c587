import { isRule, type Layout } from "./layout.ts";
import { COMMENT_MARK, fromLine, isComment, type Row } from "./rows.ts";
import type { Split } from "./separator.ts";

/** Between the names and the data there may be rows of units or descriptions. */
const ROWS_SEARCHED = 4;
const UNIT = /^([([].*[)\]]|[-–]?)$/;

/** The columns' names, or none. Of several rows that could be the header, one that has all the `wanted` names wins. */
export function findNames(split: Split, layout: Layout, wanted: string[]): string[] {
  const nearest = (rows: Row[]): string[][] =>
    rows
      .slice(-ROWS_SEARCHED)
      .reverse()
      .map((row) => namesIn(row, split, layout))
      .filter((names) => names !== undefined);
  const above = layout.above.filter((row) => !isRule(row));
  const countWanted = (names: string[]): number => wanted.filter((name) => columnsNamed(names, name).length > 0).length;
  // A comment is seldom the header, unless it comes last and has a wanted name, or nothing else can be.
  const comments = nearest(above.filter(isComment));
  const plain = nearest(above.filter((row) => !isComment(row)));
  const last = nearest(above.slice(-1)).filter((names) => countWanted(names) > 0);
  const candidates = [...last, ...plain, ...comments];
  return (
    candidates.find((names) => countWanted(names) === wanted.length) ??
    candidates.find((names) => !names.every((name) => UNIT.test(name))) ??
    []
  );
}

/** The columns that are called `name`: exactly if any is, or else but for letter case, or else but for a unit too. */
export function columnsNamed(names: string[], name: string): number[] {
  const exact = (text: string): string => text.normalize();
  const caseless = (text: string): string => exact(text).toLowerCase();
  const bare = (text: string): string => caseless(text).split(/[([]/)[0].trim();
  for (const [spell, sought] of [
    [exact, exact(name)],
    [caseless, caseless(name)],
    [bare, caseless(name).replace(COMMENT_MARK, "")],
  ] as const) {
    const found = names.flatMap((text, column) => (spell(text) === sought ? column : []));
    if (found.length > 0) return found;
  }
  return [];
}

/** The row's cells, if they can be lined up with the columns of the data. */
function namesIn(row: Row, { lines, separator }: Split, layout: Layout): string[] | undefined {
  const { width, numeric } = layout;
  // A label such as "Data:" or "#" may come before the names.
  const unlabelled = (names: string[]): string[] =>
    names.length === width + 1 && /^$|:$/.test(names[0]) ? names.slice(1) : names;
  const marked = row.cells.with(0, row.cells[0].replace(COMMENT_MARK, ""));
  const cells = unlabelled(separator === " " && marked[0] === "" ? marked.slice(1) : marked);

  if (cells.length === width - 1 && cells.length > 1 && hasRowNames(layout)) return ["", ...cells];
  if (cells.length > numeric[numeric.length - 1] && (separator !== " " || cells.length <= width)) return cells;

  // Names may hold spaces, or be separated otherwise than the numbers are, as in a header given to numpy.savetxt.
  const line = fromLine(lines, row.line).text.split("\n", 1)[0].trim().replace(COMMENT_MARK, "").replaceAll('"', "");
  return [/[,;\t]|\s{2,}/, /[,;\s]+(?![\s([])/]
    .map((gap) => unlabelled(line.split(gap).map((name) => name.trim())))
    .find((names) => names.length === width);
}

/** R's write.table and pandas' to_string start each row with its name or number, but give that column no name. */
function hasRowNames({ width, numeric, data }: Layout): boolean {
  const first = data.map(({ cells }) => cells[0]);
  const numbered = first.every((cell) => /^\d+$/.test(cell)) && new Set(first).size === first.length;
  return !numeric.includes(0) || (numbered && numeric.length > 2 && numeric.includes(width - 1));
}
