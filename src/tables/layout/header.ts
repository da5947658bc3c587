import { isMissing } from "../cells/cell.ts";
import { unreadable } from "../options.ts";
import { COMMENT_MARK, isComment, lineAt, type Row } from "../rows.ts";
import { isRule, type Layout } from "./layout.ts";
import { hasRowNames } from "./row-names.ts";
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
  const complete = candidates.find((names) => countWanted(names) === wanted.length);
  const short = above
    .slice(-ROWS_SEARCHED)
    .findLast(({ cells }) => cells.length < layout.width && countWanted(cells) >= Math.min(2, wanted.length));
  if (!complete && short && !namesIn(short, split, layout)) throw tooFewNames(short, layout);
  return complete ?? candidates.find((names) => !names.every((name) => UNIT.test(name))) ?? [];
}

/** Whether `name` stands in the line as words of their own. */
export function mentions(line: string, name: string): boolean {
  const words = (text: string): string =>
    ` ${text
      .normalize()
      .toLowerCase()
      .replace(/[^\p{L}\d_]+/gu, " ")
      .trim()} `;
  return words(line).includes(words(name));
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
function namesIn(row: Row, split: Split, layout: Layout): string[] | undefined {
  const { lines, separator } = split;
  const { width, numeric, dates, data } = layout;
  // A label such as "Data:" or "#" may come before the names.
  const unlabelled = (names: string[]): string[] =>
    names.length === width + 1 && /^$|:$/.test(names[0]) ? names.slice(1) : names;
  const marked = row.cells.with(0, row.cells[0].replace(COMMENT_MARK, ""));
  const cells = unlabelled(separator === " " && marked[0] === "" ? marked.slice(1) : marked);

  // Spaces cut a date from its time, though the two have one name.
  const [day, ...time] = dates.find(([first, second]) => second === first + 1) ?? [];
  if (separator === " " && time.length > 0 && cells.length === width - time.length)
    return cells.toSpliced(day + 1, 0, ...time.map(() => ""));

  const isOneShort = cells.length === width - 1 && cells.length > 1;
  const endsEmpty = data.every((row) => isMissing(row.cells[width - 1]));
  if (isOneShort && hasRowNames(row, split, layout)) return ["", ...cells];
  const mayBeShifted = isOneShort && !numeric.includes(0) && !endsEmpty;
  const covers = cells.length > numeric[numeric.length - 1] && (separator !== " " || cells.length <= width);
  if (covers && !mayBeShifted) return cells;

  // Names may hold spaces, or be separated otherwise than the numbers are, as in a header given to numpy.savetxt.
  const line = lineAt(lines, row.line).trim().replace(COMMENT_MARK, "").replaceAll('"', "");
  return [/[,;\t]|\s{2,}/, /[,;\s]+(?![\s([])/]
    .map((gap) => unlabelled(line.split(gap).map((name) => name.trim())))
    .find((names) => names.length === width);
}

function tooFewNames({ line, cells }: Row, { width }: Layout): Error {
  return unreadable(
    `The header in row ${line} has ${cells.length} names, but the rows have ${width} cells, so it is ambiguous which ` +
      "column each name belongs to. Name every column, or set `x` and `y` by number.",
    "x",
  );
}
