import { isMissing, isNumber } from "../cells/cell.ts";
import { isDate } from "../cells/date.ts";
import { COMMENT_MARK, type Lines } from "../rows.ts";
import type { Block } from "./blocks.ts";

const OPENS_AS_NUMBER = /^\s*"?[+-]?\.?\d/;

/** A table among other things: lines without numbers, which are its heading, and the rows under them. */
export interface Section extends Block {
  lines: Lines;
}

/** What a line holds, whatever separates its cells. */
interface Pattern {
  values: number;
  words: number;
}

interface Draft {
  /** Indices of lines: the heading's first, the first row, the last row, and the last that must be read with them. */
  top: number;
  first: number;
  last: number;
  end: number;
  pattern: Pattern;
}

/** The tables in a log or a report. A stray line amid rows of one pattern stays in its table, to be reported there. */
export function findSections({ text, firstLine }: Lines): Section[] {
  const all = text.split("\n");
  const drafts: Draft[] = [];
  let top: number | undefined;
  for (const [i, line] of all.entries()) {
    if (line.trim() === "") continue;
    const current = drafts.at(-1);
    // Nearly every line is one more row, and need not be taken apart.
    if (current?.last === i - 1 && OPENS_AS_NUMBER.test(line)) {
      current.last = current.end = i;
      continue;
    }
    const pattern = patternOf(line);
    if (pattern.values === 0 || COMMENT_MARK.test(line)) {
      top ??= i;
      continue;
    }
    const isHeaded = top !== undefined && !(current && onlyComments(all.slice(current.last + 1, i)));
    if (current && !isHeaded && continues(current, pattern, i)) current.last = current.end = i;
    else if (isHeaded || !current) drafts.push({ top: top ?? i, first: i, last: i, end: i, pattern });
    top = undefined;
  }
  // One line of words between like rows may be a bad row as well as a header, so the table above does not end at it.
  for (let k = drafts.length - 2; k >= 0; k--) {
    const [above, below] = [drafts[k], drafts[k + 1]];
    const abuts = above.last > above.first && below.first === above.last + 2;
    if (abuts && isAlike(above.pattern, below.pattern)) above.end = below.end;
  }

  const offsets = [0];
  for (const line of all) offsets.push(offsets[offsets.length - 1] + line.length + 1);
  const isTable = ({ first, last }: Draft): boolean =>
    last > first && all.slice(first, last + 1).some((line) => isMostlyValues(patternOf(line)));
  return drafts.filter(isTable).map(({ top, first, last, end }) => ({
    heading: all.slice(top, first),
    firstLine: firstLine + first,
    lastLine: firstLine + last,
    lines: { text: text.slice(offsets[top], offsets[end + 1]), firstLine: firstLine + top },
  }));
}

function patternOf(line: string): Pattern {
  const cells = (line.match(/"[^"]*"|[^\s,;|"]+/g) ?? []).map((cell) => cell.replaceAll('"', ""));
  const areValues = cells.filter((cell) => !isMissing(cell)).map((cell) => isNumber(cell) || isDate(cell));
  const values = areValues.filter(Boolean).length;
  return { values, words: areValues.length - values };
}

/** The very next line is a row even with a bad cell. After anything else, only one like the first is. */
function continues({ pattern, last }: Draft, next: Pattern, index: number): boolean {
  return index === last + 1 ? next.words <= pattern.words + 1 : isAlike(pattern, next);
}

function isMostlyValues({ values, words }: Pattern): boolean {
  return values > 1 && values >= words;
}

function isAlike(a: Pattern, b: Pattern): boolean {
  return a.values === b.values && a.words === b.words;
}

function onlyComments(lines: string[]): boolean {
  return lines.every((line) => line.trim() === "" || COMMENT_MARK.test(line));
}
